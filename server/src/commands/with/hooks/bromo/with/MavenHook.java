package bromo.with;

import static bromo.with.Reflect.call;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.maven.eventspy.EventSpy;

/**
 * Runs inside Maven. Just before an execution of the compiler plug-in, it changes the configuration so that bromo is forked.
 * That comes after all that a POM says, so it works where the plug-in's properties would be overridden.
 */
public final class MavenHook implements EventSpy {
    private static final Map<File, Boolean> HAS_PROCESSOR = new ConcurrentHashMap<>();

    /** For the execution that a thread is running, if that has been left as it is. */
    private final ThreadLocal<String> reason = new ThreadLocal<>();

    private final ThreadLocal<Long> start = new ThreadLocal<>();

    private volatile Object container;

    @Override
    public void init(Context context) throws ReflectiveOperationException {
        container = ((Map<?, ?>) call(context, "getData")).get("plexus");
    }

    @Override
    public void close() {}

    @Override
    public void onEvent(Object event) throws IOException, ReflectiveOperationException {
        if (!event.getClass().getName().endsWith("ExecutionEvent")) {
            return;
        }
        Object execution = call(event, "getMojoExecution");
        if (execution == null
                || !call(execution, "getArtifactId").equals("maven-compiler-plugin")
                || !call(execution, "getGoal").toString().matches("compile|testCompile")) {
            return;
        }
        String type = call(event, "getType").toString();
        if (type.equals("MojoStarted")) {
            start.set(System.currentTimeMillis());
            try {
                reason.set(redirect(call(event, "getSession"), execution));
            } catch (IOException | InterruptedException | ReflectiveOperationException | RuntimeException cause) {
                reason.set(Bromo.failure(cause));
            }
        } else if (type.matches("MojoSucceeded|MojoFailed") && reason.get() != null) {
            Object build = call(call(event, "getProject"), "getBuild");
            String getter = isMain(execution) ? "getOutputDirectory" : "getTestOutputDirectory";
            File output = new File((String) call(build, getter));
            if (type.equals("MojoFailed") || hasClassesSince(output, start.get())) {
                Bromo.record(output, reason.get());
            }
        }
    }

    /** Returns null, or why the execution is left as it is. */
    private String redirect(Object session, Object execution)
            throws IOException, InterruptedException, ReflectiveOperationException {
        Object configuration = call(execution, "getConfiguration");
        String compiler = value(session, execution, call(configuration, "getChild", "compilerId"));
        if (compiler != null && !compiler.equals("javac")) {
            return "the build compiles with " + compiler;
        }
        // These would go to javac anyway, which is faster within Maven's own JVM.
        if (namesProcessors(configuration) || configuration.toString().contains("-Xplugin:")) {
            return "the build names annotation processors or a plug-in";
        }
        File jdk = chosenJdk(session, execution, configuration);
        if (jdk == null) {
            return Bromo.OWN_COMPILER;
        }
        if (jdk.equals(Bromo.runningJdk()) && findsProcessors(session, execution, configuration)) {
            return "there are annotation processors on the class path";
        }
        String javac = Bromo.javacFor(jdk);
        call(child(configuration, "executable"), "setValue", javac);
        call(child(configuration, "fork"), "setValue", "true");
        // If javac takes over, its processors may need the access that they would have had in this JVM.
        for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
            if (option.matches("--add-(opens|exports)=jdk\\.compiler/.*") && jdk.equals(Bromo.runningJdk())) {
                Object argument = element(configuration, "arg");
                call(argument, "setValue", "-J" + option);
                call(child(configuration, "compilerArgs"), "addChild", argument);
            }
        }
        call(execution, "setConfiguration", configuration);
        return null;
    }

    /** Whether Lombok needs javac is for bromo to say. */
    private static boolean namesProcessors(Object configuration) throws ReflectiveOperationException {
        for (Object path : children(configuration, "annotationProcessorPaths")) {
            Object artifact = call(path, "getChild", "artifactId");
            if (artifact == null || !"lombok".equals(call(artifact, "getValue"))) {
                return true;
            }
        }
        return children(configuration, "annotationProcessors").length > 0;
    }

    /** Whether this JVM's javac would find a processor other than Lombok. From JDK 23, it looks only if it is asked to. */
    private static boolean findsProcessors(Object session, Object execution, Object configuration)
            throws ReflectiveOperationException {
        String proc = value(session, execution, call(configuration, "getChild", "proc"));
        String arguments = configuration.toString();
        boolean looksByDefault = Double.parseDouble(System.getProperty("java.specification.version")) < 23;
        if (children(configuration, "annotationProcessorPaths").length > 0
                || "none".equals(proc)
                || arguments.contains("-proc:none")
                || !(looksByDefault || proc != null || arguments.contains("-proc:"))) {
            return false;
        }
        String getter = isMain(execution) ? "getCompileClasspathElements" : "getTestClasspathElements";
        List<?> classPath = (List<?>) call(call(session, "getCurrentProject"), getter);
        return classPath.stream()
                .map(entry -> new File(entry.toString()))
                .filter(library -> library.isFile() && !library.getName().matches("lombok-[0-9].*"))
                .anyMatch(jar -> HAS_PROCESSOR.computeIfAbsent(jar, MavenHook::hasProcessor));
    }

    private static boolean hasProcessor(File jar) {
        try (ZipFile entries = new ZipFile(jar)) {
            return entries.getEntry("META-INF/services/javax.annotation.processing.Processor") != null;
        } catch (IOException notAJar) {
            return false;
        }
    }

    private static boolean isMain(Object execution) throws ReflectiveOperationException {
        return call(execution, "getGoal").equals("compile");
    }

    /** The JDK whose compiler the plug-in would run, or null if it would run some other program. */
    private File chosenJdk(Object session, Object execution, Object configuration)
            throws IOException, ReflectiveOperationException {
        String executable = value(session, execution, call(configuration, "getChild", "executable"));
        if (executable != null && "true".equals(value(session, execution, call(configuration, "getChild", "fork")))) {
            return Bromo.jdkOf(new File(executable));
        }
        Object toolchain = executable == null ? toolchain(session, execution, configuration) : null;
        return toolchain == null
                ? Bromo.runningJdk()
                : Bromo.jdkOf(new File((String) call(toolchain, "findTool", "javac")));
    }

    private Object toolchain(Object session, Object execution, Object configuration)
            throws ReflectiveOperationException {
        Map<Object, String> requirements = new HashMap<>();
        for (Object requirement : children(configuration, "jdkToolchain")) {
            requirements.put(call(requirement, "getName"), value(session, execution, requirement));
        }
        return MavenToolchains.find(container, session, requirements);
    }

    /** What the plug-in would get for an element of its configuration. Null if that is absent or empty. */
    private static String value(Object session, Object execution, Object element) throws ReflectiveOperationException {
        if (element == null) {
            return null;
        }
        Object evaluator = session.getClass()
                .getClassLoader()
                .loadClass("org.apache.maven.plugin.PluginParameterExpressionEvaluator")
                .getConstructor(session.getClass(), execution.getClass())
                .newInstance(session, execution);
        for (Object expression : new Object[] {call(element, "getValue"), call(element, "getAttribute", "default-value")}) {
            Object value = expression == null ? null : call(evaluator, "evaluate", expression);
            if (value != null && !value.toString().isEmpty()) {
                return value.toString();
            }
        }
        return null;
    }

    private static Object[] children(Object parent, String name) throws ReflectiveOperationException {
        Object child = call(parent, "getChild", name);
        return child == null ? new Object[0] : (Object[]) call(child, "getChildren");
    }

    /** It is added if it is not there. */
    private static Object child(Object parent, String name) throws ReflectiveOperationException {
        if (call(parent, "getChild", name) == null) {
            call(parent, "addChild", element(parent, name));
        }
        return call(parent, "getChild", name);
    }

    private static Object element(Object sibling, String name) throws ReflectiveOperationException {
        return sibling.getClass().getConstructor(String.class).newInstance(name);
    }

    /** The plug-in does not say whether it has found anything to compile. */
    private static boolean hasClassesSince(File folder, long time) throws IOException {
        if (!folder.isDirectory()) {
            return false;
        }
        try (Stream<Path> files = Files.walk(folder.toPath())) {
            return files.anyMatch(file -> file.toString().endsWith(".class") && file.toFile().lastModified() >= time);
        }
    }
}
