import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.StreamSupport;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Checks some files of a program against the class files of the rest, once for each line of its input.
 *
 * <p>The one argument is the class path. A line has, between tabs, the end of the path of the class files that are to
 * count as gone, or nothing, and then the source files. The answer is a line with the first error, or an empty one.
 * If the first word is {@code calls}, the answer is a hash of the methods that the files call.
 */
final class Recompile {
    private Recompile() {}

    public static void main(String[] arguments) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        List<String> options = List.of("-proc:none", "-nowarn", "--class-path", arguments[0]);
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                List<String> words = List.of(line.split("\t"));
                var sources = files.getJavaFileObjectsFromStrings(words.subList(1, words.size()));
                var findings = new DiagnosticCollector<JavaFileObject>();
                var task = (JavacTask) javac.getTask(null, without(words.getFirst(), files), findings, options, null, sources);
                var units = task.parse();
                task.analyze();
                if (words.getFirst().equals("calls")) {
                    System.out.println(calls(Trees.instance(task), units).hashCode());
                    continue;
                }
                var errors = findings.getDiagnostics().stream().filter(it -> it.getKind() == Diagnostic.Kind.ERROR);
                System.out.println(errors.findFirst().map(Recompile::describe).orElse(""));
            }
        }
    }

    private static List<String> calls(Trees trees, Iterable<? extends CompilationUnitTree> units) {
        List<String> found = new ArrayList<>();
        var scanner = new TreePathScanner<Void, Void>() {
            @Override
            public Void visitMethodInvocation(MethodInvocationTree call, Void nothing) {
                var method = trees.getElement(getCurrentPath());
                found.add(method == null ? "" : method.getEnclosingElement() + "." + method);
                return super.visitMethodInvocation(call, nothing);
            }
        };
        units.forEach(unit -> scanner.scan(unit, null));
        return found;
    }

    private static JavaFileManager without(String gone, JavaFileManager files) {
        return new ForwardingJavaFileManager<>(files) {
            @Override
            public Iterable<JavaFileObject> list(Location place, String name, Set<JavaFileObject.Kind> kinds, boolean deep)
                    throws IOException {
                var all = StreamSupport.stream(super.list(place, name, kinds, deep).spliterator(), false);
                boolean keepsAll = gone.isEmpty() || place != StandardLocation.CLASS_PATH;
                return all.filter(it -> keepsAll || !it.getName().endsWith(gone)).toList();
            }
        };
    }

    private static String describe(Diagnostic<? extends JavaFileObject> error) {
        return error.getCode() + "\t" + error.toString().replaceAll("\\s+", " ");
    }
}
