import com.sun.source.util.JavacTask;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Writer;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import kit.Kit;

/**
 * Compiles programs with javac, and observes their class files. Each line of the input is a request, with tabs between its
 * words, and each answer ends with an empty line.
 *
 * <ul>
 *   <li>{@code compile OPTIONS FILE...}, with blanks between the options, gives the file and the code of each error, or
 *       {@code crash}. If javac does not end, it gives {@code timeout}, and this program ends.
 *   <li>{@code run FOLDER PACKAGE} verifies the package's classes, and gives what {@code Main.run()} prints.
 *   <li>{@code link FOLDER PACKAGE} verifies them, and gives the methods and fields that they use.
 * </ul>
 */
final class Differ {
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final PrintStream ANSWERS = new PrintStream(System.out, false, StandardCharsets.UTF_8);
    private static final int SECONDS_TO_RUN = 20;
    private static final int SECONDS_TO_COMPILE = 15;
    private static final int FILES_PER_SECOND = 5;
    private static final Timer TIMER = new Timer(true);

    private Differ() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            List<String> words = List.of(line.split("\t"));
            if (words.getFirst().equals("compile")) {
                compile(List.of(words.get(1).split(" ")), words.subList(2, words.size()));
            } else {
                ANSWERS.println("> " + observe(words.getFirst(), Path.of(words.get(1)), words.get(2)));
            }
            ANSWERS.println();
            ANSWERS.flush();
        }
    }

    private static void compile(List<String> options, List<String> paths) throws IOException {
        var findings = new DiagnosticCollector<JavaFileObject>();
        boolean hasSucceeded;
        var watchdog = new Watchdog();
        TIMER.schedule(watchdog, TimeUnit.SECONDS.toMillis(SECONDS_TO_COMPILE + paths.size() / FILES_PER_SECOND));
        try (StandardJavaFileManager files = JAVAC.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
            var sources = files.getJavaFileObjectsFromStrings(paths);
            ((JavacTask) JAVAC.getTask(Writer.nullWriter(), files, findings, options, null, sources)).generate();
            hasSucceeded = true;
        } catch (RuntimeException | AssertionError | StackOverflowError crash) {
            hasSucceeded = false;
        }
        watchdog.cancel();
        var errors = findings.getDiagnostics().stream()
                .filter(it -> it.getKind() == Diagnostic.Kind.ERROR && it.getSource() != null)
                .toList();
        errors.forEach(it -> ANSWERS.println(it.getSource().getName() + "\t" + it.getCode()));
        if (!hasSucceeded && errors.isEmpty()) {
            ANSWERS.println("crash");
        }
    }

    /** javac takes exponential time on some nested calls, and nothing can interrupt it. */
    private static final class Watchdog extends TimerTask {
        @Override
        public void run() {
            ANSWERS.println("timeout");
            ANSWERS.println();
            ANSWERS.flush();
            Runtime.getRuntime().halt(1);
        }
    }

    private static String observe(String how, Path folder, String name) throws IOException, InterruptedException {
        Set<String> members = new TreeSet<>();
        if (!Files.isDirectory(folder.resolve(name))) {
            return "no classes";
        }
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
                var files = Files.list(folder.resolve(name))) {
            for (Path file : files.toList()) {
                // Asking for its members links a class, which verifies it.
                Class.forName(name + "." + file.getFileName().toString().replace(".class", ""), false, loader).getFields();
                if (how.equals("link")) {
                    addMembers(file, members);
                }
            }
            return how.equals("link") ? String.join(" ", members) : run(loader.loadClass(name + ".Main"));
        } catch (LinkageError | ClassNotFoundException failure) {
            return "does not load: " + failure.getClass().getSimpleName();
        }
    }

    /** Those that a compiler makes up are left out. */
    private static void addMembers(Path file, Set<String> members) throws IOException {
        for (var entry : ClassFile.of().parse(file).constantPool()) {
            if (entry instanceof MemberRefEntry member && !member.name().stringValue().contains("$")) {
                members.add(member.owner().asInternalName() + "." + member.name() + member.type());
            }
        }
    }

    private static String run(Class<?> main) throws InterruptedException {
        Kit.OUTPUT.setLength(0);
        var task = new FutureTask<>(() -> main.getMethod("run").invoke(null));
        Thread.ofPlatform().daemon().start(task);
        try {
            task.get(SECONDS_TO_RUN, TimeUnit.SECONDS);
        } catch (ExecutionException failure) {
            Throwable cause = failure.getCause();
            Kit.OUTPUT.append((cause.getCause() == null ? cause : cause.getCause()).getClass().getSimpleName());
        } catch (TimeoutException endless) {
            return "does not end";
        }
        return Kit.OUTPUT.toString().replaceAll("[^ -~]", "?");
    }
}
