import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import javax.tools.JavaFileManager.Location;
import javax.tools.JavaFileObject;

/** What one processor is given in place of javac's environment. It tells of the files and messages that pass. */
final class WatchedEnvironment implements ProcessingEnvironment {
    interface Listener {
        /** An origin is the name of a top-level class, or of a package with {@code .package-info}. */
        void created(String processor, FileObject file, boolean isSource, Set<String> origins);

        void said(CharSequence message);

        /** The processor does not support the source level. */
        void foundDated(String processor);
    }

    /** Processors that need javac's own environment look for a field of this name, which Gradle's wrapper has. */
    private final ProcessingEnvironment delegate;

    private final String processor;
    private final Listener listener;
    private final Filer filer = new WatchedFiler();
    private final Messager messager = new WatchedMessager();

    WatchedEnvironment(ProcessingEnvironment delegate, String processor, Listener listener) {
        this.delegate = delegate;
        this.processor = processor;
        this.listener = listener;
    }

    @Override
    public Map<String, String> getOptions() {
        return delegate.getOptions();
    }

    @Override
    public Messager getMessager() {
        return messager;
    }

    @Override
    public Filer getFiler() {
        return filer;
    }

    @Override
    public Elements getElementUtils() {
        return delegate.getElementUtils();
    }

    @Override
    public Types getTypeUtils() {
        return delegate.getTypeUtils();
    }

    @Override
    public SourceVersion getSourceVersion() {
        return delegate.getSourceVersion();
    }

    @Override
    public Locale getLocale() {
        return delegate.getLocale();
    }

    /** Overrides from JDK 13. */
    public boolean isPreviewEnabled() {
        try {
            return (Boolean) ProcessingEnvironment.class.getMethod("isPreviewEnabled").invoke(delegate);
        } catch (ReflectiveOperationException beforeJdk13) {
            return false;
        }
    }

    private static String originOf(Element element) {
        if (element instanceof PackageElement) {
            return ((PackageElement) element).getQualifiedName() + ".package-info";
        }
        Element outer = element.getEnclosingElement();
        if (outer != null && !(outer instanceof PackageElement)) {
            return originOf(outer);
        }
        return element instanceof QualifiedNameable ? ((QualifiedNameable) element).getQualifiedName().toString() : "";
    }

    private final class WatchedFiler implements Filer {
        @Override
        public JavaFileObject createSourceFile(CharSequence name, Element... origins) throws IOException {
            return created(delegate.getFiler().createSourceFile(name, origins), true, origins);
        }

        @Override
        public JavaFileObject createClassFile(CharSequence name, Element... origins) throws IOException {
            return created(delegate.getFiler().createClassFile(name, origins), false, origins);
        }

        @Override
        public FileObject createResource(Location location, CharSequence in, CharSequence name, Element... origins)
                throws IOException {
            return created(delegate.getFiler().createResource(location, in, name, origins), false, origins);
        }

        @Override
        public FileObject getResource(Location location, CharSequence in, CharSequence name) throws IOException {
            return delegate.getFiler().getResource(location, in, name);
        }

        private <F extends FileObject> F created(F file, boolean isSource, Element[] origins) {
            Set<String> names = new TreeSet<>();
            for (Element origin : origins == null ? new Element[0] : origins) {
                names.add(origin == null ? "" : originOf(origin));
            }
            listener.created(processor, file, isSource, names);
            return file;
        }
    }

    private final class WatchedMessager implements Messager {
        @Override
        public void printMessage(Diagnostic.Kind kind, CharSequence message) {
            printMessage(kind, message, null, null, null);
        }

        @Override
        public void printMessage(Diagnostic.Kind kind, CharSequence message, Element element) {
            printMessage(kind, message, element, null, null);
        }

        @Override
        public void printMessage(
                Diagnostic.Kind kind, CharSequence message, Element element, AnnotationMirror annotation) {
            printMessage(kind, message, element, annotation, null);
        }

        @Override
        public void printMessage(Diagnostic.Kind kind, CharSequence message, Element element,
                AnnotationMirror annotation, AnnotationValue value) {
            listener.said(message);
            delegate.getMessager().printMessage(kind, message, element, annotation, value);
        }
    }
}
