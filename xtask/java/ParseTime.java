import com.sun.source.util.JavacTask;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Prints the seconds that javac's parser takes, on one thread, for the sources under a folder once they are read. */
final class ParseTime {
    /** A task keeps its trees, so no task gets more files than this. */
    private static final int BATCH = 500;

    private ParseTime() {}

    public static void main(String[] arguments) throws Exception {
        List<JavaFileObject> sources = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(Path.of(arguments[0]))) {
            for (Path path : paths.filter(path -> path.toString().endsWith(".java")).toList()) {
                sources.add(SimpleJavaFileObject.forSource(path.toUri(), Files.readString(path)));
            }
        }
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        long start = System.nanoTime();
        for (int first = 0; first < sources.size(); first += BATCH) {
            List<JavaFileObject> batch = sources.subList(first, Math.min(first + BATCH, sources.size()));
            ((JavacTask) javac.getTask(null, null, null, List.of("-proc:none"), null, batch)).parse();
        }
        System.out.println((System.nanoTime() - start) / 1e9);
    }
}
