import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import javax.tools.ForwardingFileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles on request, and writes no class file itself. {@code wire.rs} describes the messages. Java 8 suffices. */
final class Engine {
    /** After a compilation of this many files, memory is worth giving back. */
    private static final int MANY_FILES = 50;

    private final DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();

    /** Kept between requests with the same key, so that jars are opened once. */
    private StandardJavaFileManager files;
    private String filesKey;
    /** Build tools copy these into the class folder before they compile, and processors look for them there. */
    private String[] resourceFolders;

    /** Reads on this thread and compiles on another, so that the JVM ends with bromo even in mid-compilation. */
    public static void main(String[] args) {
        System.setOut(System.err);
        Engine engine = new Engine();
        ExecutorService worker = Executors.newSingleThreadExecutor();
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(System.in))) {
            while (true) {
                Request request = new Request(in);
                worker.execute(() -> engine.serve(request));
            }
        } catch (IOException endOfInput) {
            Runtime.getRuntime().halt(0);
        }
    }

    private void serve(Request request) {
        try {
            StringWriter log = new StringWriter();
            try {
                String verdict = compile(request, new PrintWriter(log));
                send('E', verdict, log.toString());
            } catch (IllegalArgumentException | IllegalStateException refusal) {
                send('E', "refused", String.valueOf(refusal.getMessage()));
            }
        } catch (IOException | RuntimeException | Error fault) {
            fault.printStackTrace();
            Runtime.getRuntime().halt(1);
        }
        if (request.sources.size() >= MANY_FILES) {
            System.gc();
        }
    }

    private String compile(Request request, PrintWriter log) throws IOException {
        if (!request.filesKey.equals(filesKey)) {
            openFiles(request);
        }
        Iterable<? extends JavaFileObject> sources = files.getJavaFileObjectsFromStrings(request.sources);
        Capture capture = new Capture(request.hiddenClasses);
        if (request.outlines.isEmpty()) {
            boolean succeeded = compiler.getTask(log, capture, this::report, request.options, null, sources).call();
            return succeeded ? "succeeded" : "failed";
        }
        ProcessingRun run = new ProcessingRun(this, request);
        return run.call(compiler.getTask(log, capture, run::report, request.options, null, run.withOutlines(sources)));
    }

    private void openFiles(Request request) throws IOException {
        filesKey = null;
        if (files != null) {
            files.close();
        }
        files = compiler.getStandardFileManager(this::report, Locale.ROOT, null);
        resourceFolders = new String[0];
        for (Iterator<String> rest = request.fileOptions.iterator(); rest.hasNext(); ) {
            String option = rest.next();
            if (option.equals("--resources")) {
                resourceFolders = rest.next().split(File.pathSeparator);
            } else if (!files.handleOption(option, rest)) {
                throw new IllegalArgumentException("invalid flag: " + option);
            }
        }
        // Even under -proc:none, javac would start the plug-ins that it found on the class path. This comes last, since
        // JDK 8 ignores the options that follow the first use of a location.
        if (!files.hasLocation(StandardLocation.ANNOTATION_PROCESSOR_PATH)) {
            files.setLocation(StandardLocation.ANNOTATION_PROCESSOR_PATH, Collections.emptyList());
        }
        filesKey = request.filesKey;
    }

    private void report(Diagnostic<? extends JavaFileObject> it) {
        report(it, it.getMessage(Locale.ROOT));
    }

    void report(Diagnostic<? extends JavaFileObject> it, String message) {
        String file = it.getSource() == null ? "" : it.getSource().getName();
        send('D', it.getKind().name(), it.getCode(), message, file,
                it.getStartPosition(), it.getEndPosition(), it.getPosition());
    }

    synchronized void send(char tag, Object... fields) {
        try {
            out.writeByte(tag);
            for (Object field : fields) {
                byte[] bytes = field instanceof byte[]
                        ? (byte[]) field
                        : String.valueOf(field).getBytes(StandardCharsets.UTF_8);
                out.writeInt(bytes.length);
                out.write(bytes);
            }
            out.flush();
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    /** Sends class files in place of writing them, and hides those that are out of date. */
    private final class Capture extends ForwardingJavaFileManager<StandardJavaFileManager> {
        private final Set<String> hidden;

        Capture(Set<String> hidden) {
            super(files);
            this.hidden = hidden;
        }

        @Override
        public Iterable<JavaFileObject> list(
                Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
                throws IOException {
            List<JavaFileObject> visible = new ArrayList<>();
            for (JavaFileObject file : super.list(location, packageName, kinds, recurse)) {
                if (!hidden.contains(file.getName())) {
                    visible.add(file);
                }
            }
            return visible;
        }

        @Override
        public FileObject getFileForInput(Location location, String packageName, String name) throws IOException {
            noteResource(packageName, name);
            return super.getFileForInput(location, packageName, name);
        }

        private void noteResource(String packageName, String name) {
            send('R', packageName.isEmpty() ? name : packageName.replace('.', '/') + '/' + name);
        }

        @Override
        public FileObject getFileForOutput(Location location, String packageName, String name, FileObject sibling)
                throws IOException {
            FileObject file = super.getFileForOutput(location, packageName, name, sibling);
            noteResource(packageName, name);
            for (String folder : location == StandardLocation.CLASS_OUTPUT ? resourceFolders : new String[0]) {
                File resource = new File(new File(folder, packageName.replace('.', '/')), name);
                if (!folder.isEmpty() && resource.isFile() && files.hasLocation(StandardLocation.SOURCE_OUTPUT)) {
                    return new ResourceInOutput(file, copyOf(resource));
                }
            }
            return file;
        }

        /** A processor learns where the file is, and could write there. The copy lies beside the generated sources. */
        private FileObject copyOf(File resource) throws IOException {
            Path generated = files.getLocation(StandardLocation.SOURCE_OUTPUT).iterator().next().toPath();
            Path folder = generated.resolveSibling("read-resources").resolve(Integer.toHexString(resource.hashCode()));
            Path copy = Files.createDirectories(folder).resolve(resource.getName());
            Files.copy(resource.toPath(), copy, StandardCopyOption.REPLACE_EXISTING);
            return files.getJavaFileObjects(copy.toFile()).iterator().next();
        }

        @Override
        public boolean isSameFile(FileObject a, FileObject b) {
            return super.isSameFile(ResourceInOutput.unwrap(a), ResourceInOutput.unwrap(b));
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String className, JavaFileObject.Kind kind, FileObject source) throws IOException {
            JavaFileObject file = super.getJavaFileForOutput(location, className, kind, source);
            return kind != JavaFileObject.Kind.CLASS ? file : new ForwardingJavaFileObject<JavaFileObject>(file) {
                @Override
                public OutputStream openOutputStream() {
                    return new ByteArrayOutputStream() {
                        @Override
                        public void close() {
                            send('C', file.getName(), source == null ? "" : source.getName(), toByteArray());
                        }
                    };
                }
            };
        }
    }

    /** A file in the class folder that is read from among the resources. */
    private static final class ResourceInOutput extends ForwardingFileObject<FileObject> {
        private final FileObject resource;

        ResourceInOutput(FileObject output, FileObject resource) {
            super(output);
            this.resource = resource;
        }

        static FileObject unwrap(FileObject file) {
            return file instanceof ResourceInOutput ? ((ResourceInOutput) file).fileObject : file;
        }

        @Override
        public URI toUri() {
            return resource.toUri();
        }

        @Override
        public InputStream openInputStream() throws IOException {
            return resource.openInputStream();
        }

        @Override
        public Reader openReader(boolean ignoreEncodingErrors) throws IOException {
            return resource.openReader(ignoreEncodingErrors);
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
            return resource.getCharContent(ignoreEncodingErrors);
        }
    }

    static final class Request {
        final String filesKey;
        final List<String> fileOptions;
        final List<String> options;
        final List<String> sources;
        final Set<String> hiddenClasses;
        final List<String> outlines;
        final String loaderKey;
        final List<String> processorPath;
        final List<String> processorNames;
        final List<String> treeMarkers;
        final List<String> exemptPackages;
        final List<String> reusablePackages;

        Request(DataInputStream in) throws IOException {
            filesKey = text(in);
            fileOptions = list(in);
            options = list(in);
            sources = list(in);
            // As javac spells them. On Windows, a path from bromo may have both kinds of slash.
            hiddenClasses = list(in).stream().map(it -> new File(it).getPath()).collect(Collectors.toSet());
            outlines = list(in);
            loaderKey = text(in);
            processorPath = list(in);
            processorNames = list(in);
            treeMarkers = list(in);
            exemptPackages = list(in);
            reusablePackages = list(in);
        }

        private static List<String> list(DataInputStream in) throws IOException {
            List<String> texts = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                texts.add(text(in));
            }
            return texts;
        }

        private static String text(DataInputStream in) throws IOException {
            byte[] bytes = new byte[in.readInt()];
            in.readFully(bytes);
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }
}
