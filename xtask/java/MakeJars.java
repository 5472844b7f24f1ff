import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;

/** Writes {@code lib0.jar}, {@code lib1.jar} and so on to a folder. Each has a package of small classes. */
final class MakeJars {
    private static final int CLASSES = 20;

    private MakeJars() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        int jars = Integer.parseInt(arguments[1]);
        List<String> compilation = new ArrayList<>(List.of("--release", "17", "-d", folder.toString()));
        for (int jar = 0; jar < jars; jar++) {
            Path sources = Files.createDirectories(folder.resolve("sources/lib" + jar));
            for (int index = 0; index < CLASSES; index++) {
                String text = """
                    package lib%d;
                    public class Tool%d {
                        public static int weigh(String text) { return text.length(); }
                        public <T> java.util.List<T> wrap(T item) { return java.util.List.of(item); }
                    }
                    """.formatted(jar, index);
                compilation.add(Files.writeString(sources.resolve("Tool" + index + ".java"), text).toString());
            }
        }
        run("javac", compilation.toArray(String[]::new));
        for (int jar = 0; jar < jars; jar++) {
            run("jar", "cf", folder.resolve("lib" + jar + ".jar").toString(), "-C", folder.toString(), "lib" + jar);
        }
    }

    private static void run(String tool, String... arguments) throws IOException {
        if (ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments) != 0) {
            throw new IOException(tool + " has failed");
        }
    }
}
