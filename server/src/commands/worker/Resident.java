import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/**
 * Runs javac again and again. Each line of the input names a folder, whose file {@code arguments} says what to do. All that
 * javac and the processors print goes to its file {@code log}, and the reply is a line with javac's exit code.
 */
final class Resident {
    private Resident() {}

    public static void main(String[] args) throws IOException {
        // A processor's jar may be rebuilt between two runs.
        URLConnection.setDefaultUseCaches("jar", false);
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        PrintStream replies = new PrintStream(new FileOutputStream(FileDescriptor.out), true);
        System.setIn(InputStream.nullInputStream());
        for (String folder; (folder = requests.readLine()) != null; ) {
            replies.println(compile(Path.of(folder)));
        }
        Runtime.getRuntime().halt(0);
    }

    private static int compile(Path folder) throws IOException {
        try (PrintStream log = new PrintStream(folder.resolve("log").toFile(), StandardCharsets.UTF_8)) {
            System.setOut(log);
            System.setErr(log);
            return ToolProvider.getSystemJavaCompiler().run(null, log, log, "@" + folder.resolve("arguments"));
        }
    }
}
