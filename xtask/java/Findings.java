import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Compiles, and prints each error and warning as a line of file, line, severity, code and message, between tabs.
 * javac's own raw format will not do, since it names a file without its folder.
 *
 * <p>The one argument is a file with an option or a source file on each line.
 */
final class Findings {
    private Findings() {}

    public static void main(String[] arguments) throws Exception {
        List<String> options = new ArrayList<>();
        List<String> sources = new ArrayList<>();
        for (String word : Files.readAllLines(Path.of(arguments[0]))) {
            (word.endsWith(".java") ? sources : options).add(word);
        }
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, null)) {
            var units = files.getJavaFileObjectsFromStrings(sources);
            javac.getTask(null, files, finding -> print(finding, out), options, null, units).call();
        }
    }

    private static void print(Diagnostic<? extends JavaFileObject> finding, PrintStream out) {
        if (finding.getKind() == Diagnostic.Kind.NOTE || finding.getKind() == Diagnostic.Kind.OTHER) {
            return;
        }
        out.println(String.join("\t",
                finding.getSource() == null ? "" : finding.getSource().getName(),
                Long.toString(Math.max(0, finding.getLineNumber())),
                finding.getKind() == Diagnostic.Kind.ERROR ? "error" : "warning",
                finding.getCode(),
                finding.getMessage(Locale.ROOT).replaceAll("\\s+", " ")));
    }
}
