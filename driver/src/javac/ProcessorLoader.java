import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import javax.annotation.processing.Processor;

/** Loads annotation processors, and notes the classes among them that could reach javac's trees. */
final class ProcessorLoader extends URLClassLoader {
    private static final String DECLARED_KINDS = "META-INF/gradle/incremental.annotation.processors";
    private static final String PLUGIN = "com.sun.source.util.Plugin";

    final Set<String> treeUsers = new ConcurrentSkipListSet<>();

    private final List<String> treeMarkers;
    private final List<String> exemptPackages;

    ProcessorLoader(List<String> path, List<String> treeMarkers, List<String> exemptPackages) throws IOException {
        super(urls(path), ProcessorLoader.class.getClassLoader());
        this.treeMarkers = treeMarkers;
        this.exemptPackages = exemptPackages;
        findPluginsThatStartThemselves();
    }

    private static URL[] urls(List<String> path) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : path) {
            urls.add(new File(entry).toURI().toURL());
        }
        return urls.toArray(new URL[0]);
    }

    /** New instances of those that are named, or with no names of all that the path provides. */
    List<Processor> processors(List<String> names) throws ReflectiveOperationException {
        List<Processor> processors = new ArrayList<>();
        if (names.isEmpty()) {
            ServiceLoader.load(Processor.class, this).forEach(processors::add);
        }
        for (String name : names) {
            processors.add((Processor) loadClass(name).getConstructor().newInstance());
        }
        return processors;
    }

    /** By class name: {@code isolating}, {@code aggregating} or {@code dynamic}. */
    Map<String, String> declaredKinds() throws IOException {
        Map<String, String> kinds = new HashMap<>();
        for (URL file : Collections.list(findResources(DECLARED_KINDS))) {
            try (BufferedReader lines = new BufferedReader(new InputStreamReader(open(file), StandardCharsets.UTF_8))) {
                lines.lines().map(line -> line.split(",")).filter(parts -> parts.length == 2)
                        .forEach(parts -> kinds.put(parts[0].trim(), parts[1].trim().toLowerCase(Locale.ROOT)));
            }
        }
        return kinds;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        Class<?> found = super.findClass(name);
        // What another loader defines would not pass through here.
        if (exemptPackages.stream().noneMatch(name::startsWith)
                && (ClassLoader.class.isAssignableFrom(found) || hasTreeMarker(name))) {
            treeUsers.add(name);
        }
        return found;
    }

    private boolean hasTreeMarker(String name) throws ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            byte[] buffer = new byte[8192];
            for (int count; (count = in.read(buffer)) > 0; ) {
                bytes.write(buffer, 0, count);
            }
        } catch (IOException cause) {
            throw new ClassNotFoundException(name, cause);
        }
        return treeMarkers.stream().anyMatch(new String(bytes.toByteArray(), StandardCharsets.ISO_8859_1)::contains);
    }

    /** From JDK 14, javac starts such a plug-in from the processor path without being asked. */
    private void findPluginsThatStartThemselves() throws IOException {
        if (findResource("META-INF/services/" + PLUGIN) == null) {
            return;
        }
        try (URLClassLoader apart = new URLClassLoader(getURLs(), getParent())) {
            Class<?> type = apart.loadClass(PLUGIN);
            for (Object plugin : ServiceLoader.load(type, apart)) {
                if ((Boolean) type.getMethod("autoStart").invoke(plugin)) {
                    treeUsers.add(plugin.getClass().getName());
                }
            }
        } catch (NoSuchMethodException beforeJdk14) {
            return;
        } catch (ReflectiveOperationException cause) {
            throw new IOException(cause);
        }
    }

    /** The JVM's cache of open jars would outlive this loader, and a change to the jar. */
    private static InputStream open(URL file) throws IOException {
        URLConnection connection = file.openConnection();
        connection.setUseCaches(false);
        return connection.getInputStream();
    }
}
