package bromo.maven;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import org.apache.maven.eventspy.EventSpy;

/**
 * Runs inside Maven. It turns off the executions that a plan does not want, and reports what the others have added to each
 * module. It reaches Maven's classes by reflection, so that it compiles without them and works in Maven 3 and 4.
 *
 * <p>The folder that the property {@code bromo.exchange} names has a file {@code N.plan} for each module that is to be
 * built. Its first line is the module's POM, and each further line a phase or a {@code plugin@execution} to leave out. The
 * report on that module is {@code N.json}.
 */
public final class Spy implements EventSpy {
    private final Map<Object, Module> modules = new IdentityHashMap<>();

    private static final class Module {
        Path report;
        Properties initialProperties;
        final List<String> configurations = new ArrayList<>();
    }

    @Override
    public void init(Context context) {}

    @Override
    public void close() {}

    @Override
    public synchronized void onEvent(Object event) throws Exception {
        if (!event.getClass().getName().endsWith("ExecutionEvent")) {
            return;
        }
        String type = call(event, "getType").toString();
        if (type.equals("SessionStarted")) {
            for (Object project : list(call(event, "getSession"), "getProjects")) {
                prepare(project);
            }
            return;
        }
        Object project = call(event, "getProject");
        Module module = modules.get(project);
        if (module != null && type.equals("MojoStarted")) {
            Object execution = call(event, "getMojoExecution");
            String name = call(execution, "getArtifactId") + "@" + call(execution, "getExecutionId");
            module.configurations.add("[" + quote(name) + "," + quote(call(execution, "getConfiguration")) + "]");
        } else if (module != null && type.equals("ProjectSucceeded")) {
            Files.write(module.report, describe(project, module).getBytes(StandardCharsets.UTF_8));
        }
    }

    private void prepare(Object project) throws IOException, ReflectiveOperationException {
        List<String> plan = findPlan(project);
        for (Object plugin : list(project, "getBuildPlugins")) {
            for (Object execution : list(plugin, "getExecutions")) {
                String name = call(plugin, "getArtifactId") + "@" + call(execution, "getId");
                if (plan == null || plan.contains(name) || plan.contains(call(execution, "getPhase"))) {
                    call(execution, "setPhase", "none");
                }
            }
        }
        // Maven then lets other modules depend on this one's class folders, whether or not it is compiled.
        for (String phase : new String[] {"compile", "test-compile"}) {
            call(project, "addLifecyclePhase", phase);
        }
    }

    private List<String> findPlan(Object project) throws IOException, ReflectiveOperationException {
        File pom = ((File) call(project, "getFile")).getCanonicalFile();
        Path folder = Paths.get(System.getProperty("bromo.exchange"));
        for (int index = 0; Files.exists(folder.resolve(index + ".plan")); index++) {
            List<String> plan = Files.readAllLines(folder.resolve(index + ".plan"), StandardCharsets.UTF_8);
            if (new File(plan.get(0)).getCanonicalFile().equals(pom)) {
                Module module = new Module();
                module.report = folder.resolve(index + ".json");
                module.initialProperties = new Properties();
                module.initialProperties.putAll((Properties) call(project, "getProperties"));
                modules.put(project, module);
                return plan;
            }
        }
        return null;
    }

    private static String describe(Object project, Module module) throws ReflectiveOperationException {
        StringJoiner properties = new StringJoiner(",", "{", "}");
        for (Map.Entry<Object, Object> entry : ((Properties) call(project, "getProperties")).entrySet()) {
            if (!entry.getValue().equals(module.initialProperties.get(entry.getKey()))) {
                properties.add(quote(entry.getKey()) + ":" + quote(entry.getValue()));
            }
        }
        return "{\"folder\":" + quote(call(project, "getBasedir"))
                + ",\"sources\":" + quoteAll(list(project, "getCompileSourceRoots"))
                + ",\"test_sources\":" + quoteAll(list(project, "getTestCompileSourceRoots"))
                + ",\"properties\":" + properties
                + ",\"configurations\":[" + String.join(",", module.configurations) + "]}";
    }

    private static Collection<?> list(Object target, String getter) throws ReflectiveOperationException {
        return (Collection<?>) call(target, getter);
    }

    private static Object call(Object target, String getter) throws ReflectiveOperationException {
        Method method = target.getClass().getMethod(getter);
        method.setAccessible(true);
        return method.invoke(target);
    }

    private static void call(Object target, String name, String argument) throws ReflectiveOperationException {
        target.getClass().getMethod(name, String.class).invoke(target, argument);
    }

    private static String quoteAll(Collection<?> values) {
        StringJoiner json = new StringJoiner(",", "[", "]");
        for (Object value : values) {
            json.add(quote(value));
        }
        return json.toString();
    }

    private static String quote(Object value) {
        StringBuilder json = new StringBuilder("\"");
        for (char character : String.valueOf(value).toCharArray()) {
            if (character < ' ' || character == '"' || character == '\\') {
                json.append(String.format("\\u%04x", (int) character));
            } else {
                json.append(character);
            }
        }
        return json.append('"').toString();
    }
}
