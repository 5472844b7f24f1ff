import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.Set;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaCompiler.CompilationTask;
import javax.tools.JavaFileObject;

/** One run of javac that only processes annotations, and tells bromo what the processors did. */
final class ProcessingRun implements WatchedEnvironment.Listener {
    /** A loader whose processors keep nothing from run to run. Its code is warm. */
    private static ProcessorLoader keptLoader;
    private static String keptKey;

    private final Engine engine;
    private final Engine.Request request;
    private final List<WatchedProcessor> watched = new ArrayList<>();
    private final Set<String> firstLinesSaid = new HashSet<>();
    /** The processors that are older than the source level, in the order in which javac will warn of them. */
    private final List<String> dated = new ArrayList<>();

    ProcessingRun(Engine engine, Engine.Request request) {
        this.engine = engine;
        this.request = request;
    }

    /** The files with the request's texts in place of those on disk. */
    List<JavaFileObject> withOutlines(Iterable<? extends JavaFileObject> files) {
        List<JavaFileObject> outlines = new ArrayList<>();
        Iterator<String> texts = request.outlines.iterator();
        for (JavaFileObject file : files) {
            outlines.add(new Outline(file, texts.next()));
        }
        return outlines;
    }

    /** Returns the verdict. */
    String call(CompilationTask task) {
        try {
            return callWith(loader(), task) ? "succeeded" : "failed";
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError
                | ServiceConfigurationError thrown) {
            keptKey = null;
            return "thrown";
        }
    }

    private ProcessorLoader loader() throws IOException {
        if (!request.loaderKey.equals(keptKey)) {
            keptKey = null;
            if (keptLoader != null) {
                keptLoader.close();
            }
            keptLoader = new ProcessorLoader(request.processorPath, request.treeMarkers, request.exemptPackages);
        }
        return keptLoader;
    }

    private boolean callWith(ProcessorLoader loader, CompilationTask task)
            throws IOException, ReflectiveOperationException {
        try {
            List<Processor> processors = loader.processors(request.processorNames);
            boolean isReusable = processors.stream().allMatch(it -> isIn(request.reusablePackages, it));
            keptKey = isReusable ? request.loaderKey : null;
            Map<String, String> kinds = loader.declaredKinds();
            processors.replaceAll(it -> it.getClass().getName().startsWith("lombok.") ? it : watch(it, kinds));
            task.setProcessors(processors);
            return task.call();
        } finally {
            watched.forEach(it -> engine.send('P', it.name(), it.kind, it.wasCalled, String.join(" ", it.triggers)));
            loader.treeUsers.forEach(name -> engine.send('T', name));
        }
    }

    private static boolean isIn(List<String> packages, Processor processor) {
        return packages.stream().anyMatch(processor.getClass().getName()::startsWith);
    }

    private Processor watch(Processor processor, Map<String, String> kinds) {
        String kind = kinds.getOrDefault(processor.getClass().getName(), "");
        WatchedProcessor it = new WatchedProcessor(processor, kind, this);
        watched.add(it);
        return it;
    }

    /** Lombok's warnings are left out. They are about outlines here, and the native engine gives the true ones. */
    void report(Diagnostic<? extends JavaFileObject> it) {
        String code = String.valueOf(it.getCode());
        boolean isRemark = it.getKind() != Diagnostic.Kind.ERROR && code.endsWith(".proc.messager");
        String message = it.getMessage(Locale.ROOT);
        // javac names the class that it was given.
        if (code.endsWith(".proc.processor.incompatible.source.version") && !dated.isEmpty()) {
            message = message.replace(WatchedProcessor.class.getName(), dated.remove(0));
        }
        if (!isRemark || firstLinesSaid.contains(firstLine(message))) {
            engine.report(it, message);
        }
    }

    @Override
    public void created(String processor, FileObject file, boolean isSource, Set<String> origins) {
        engine.send('G', processor, file.getName(), isSource, String.join(" ", origins));
    }

    @Override
    public void said(CharSequence message) {
        firstLinesSaid.add(firstLine(String.valueOf(message)));
    }

    @Override
    public void foundDated(String processor) {
        dated.add(processor);
    }

    private static String firstLine(String message) {
        return message.trim().split("\n", 2)[0].trim();
    }

    private static final class Outline extends ForwardingJavaFileObject<JavaFileObject> {
        private final String text;

        Outline(JavaFileObject file, String text) {
            super(file);
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }
}
