import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Compiles each line of a file, which holds javac's arguments with tabs between them. Prints a row for each diagnostic
 * that has a place: the numbers of the line and of the source file, the offset, the kind and the code.
 */
class Replay {
    public static void main(String[] arguments) throws IOException {
        List<String> requests = Files.readAllLines(Path.of(arguments[0]));
        for (int index = 0; index < requests.size(); index++) {
            compile(index, requests.get(index).split("\t"));
        }
    }

    private static void compile(int index, String[] arguments) throws IOException {
        var options = new ArrayList<>(
                List.of("-proc:none", "-Xmaxerrs", "9999", "-Xmaxwarns", "9999", "--should-stop=ifError=FLOW"));
        var files = new ArrayList<String>();
        for (String argument : arguments) {
            (argument.endsWith(".java") ? files : options).add(argument);
        }
        var compiler = ToolProvider.getSystemJavaCompiler();
        var found = new DiagnosticCollector<JavaFileObject>();
        var log = new StringWriter();
        try (var manager = compiler.getStandardFileManager(found, null, StandardCharsets.UTF_8)) {
            manager.setLocation(StandardLocation.CLASS_PATH, List.of());
            compiler.getTask(log, manager, found, options, null, manager.getJavaFileObjectsFromStrings(files)).call();
        }
        if (!log.toString().isEmpty()) {
            throw new IOException(files + ": " + log);
        }
        for (var it : found.getDiagnostics()) {
            if (it.getPosition() != Diagnostic.NOPOS && it.getKind() != Diagnostic.Kind.NOTE) {
                int file = files.indexOf(it.getSource().getName());
                System.out.printf("%d\t%d\t%d\t%s\t%s%n", index, file, it.getPosition(), it.getKind(), it.getCode());
            }
        }
    }
}
