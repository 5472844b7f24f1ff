import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Runs a program from a folder that is not on the class path. */
public class Elsewhere {
    public static void main(String[] args) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(new URL[] {Path.of(args[0]).toUri().toURL()})) {
            loader.loadClass(args[1]).getMethod("main", String[].class).invoke(null, (Object) args);
        }
    }
}
