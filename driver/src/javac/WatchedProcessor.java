import java.lang.annotation.Inherited;
import java.util.Set;
import java.util.TreeSet;
import javax.annotation.processing.Completion;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/** Stands between javac and a processor, and learns what a later build needs to know of it. */
final class WatchedProcessor implements Processor {
    private static final String KIND_OPTION = "org.gradle.annotation.processing.";
    private static final String ANY = "*";

    private final Processor delegate;
    private final WatchedEnvironment.Listener listener;
    private ProcessingEnvironment environment;
    private boolean isDated;

    /** Anything but {@code isolating} and {@code aggregating} counts as undeclared. */
    String kind;
    boolean wasCalled;
    /**
     * The simple names of which a file must spell one to concern the processor, or {@code *}. It is empty if javac has
     * not asked, as when earlier processors claim every annotation.
     */
    final Set<String> triggers = new TreeSet<>();

    WatchedProcessor(Processor delegate, String declaredKind, WatchedEnvironment.Listener listener) {
        this.delegate = delegate;
        this.kind = declaredKind;
        this.listener = listener;
    }

    String name() {
        return delegate.getClass().getName();
    }

    @Override
    public void init(ProcessingEnvironment environment) {
        this.environment = environment;
        delegate.init(new WatchedEnvironment(environment, name(), listener));
    }

    @Override
    public Set<String> getSupportedOptions() {
        Set<String> options = delegate.getSupportedOptions();
        for (String option : options) {
            if (kind.equals("dynamic") && option.startsWith(KIND_OPTION)) {
                kind = option.substring(KIND_OPTION.length());
            }
        }
        return options;
    }

    @Override
    public Set<String> getSupportedAnnotationTypes() {
        Set<String> types = delegate.getSupportedAnnotationTypes();
        types.forEach(type -> addTriggers(type.substring(type.indexOf('/') + 1)));
        return types;
    }

    private void addTriggers(String annotation) {
        triggers.add(simpleName(annotation));
        TypeElement type = annotation.endsWith(ANY) ? null : environment.getElementUtils().getTypeElement(annotation);
        if (type == null) {
            return;
        }
        if (type.getAnnotation(Inherited.class) != null) {
            triggers.add(ANY);
        }
        // JLS 9.7.5: a container is present where its annotation is repeated.
        for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
            if (method.getSimpleName().contentEquals("value") && method.getReturnType().getKind() == TypeKind.ARRAY) {
                ArrayType items = (ArrayType) method.getReturnType();
                Element item = environment.getTypeUtils().asElement(items.getComponentType());
                if (item != null && item.getKind() == type.getKind()) {
                    triggers.add(item.getSimpleName().toString());
                }
            }
        }
    }

    private static String simpleName(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
        SourceVersion supported = delegate.getSupportedSourceVersion();
        if (!isDated && supported.compareTo(environment.getSourceVersion()) < 0) {
            isDated = true;
            listener.foundDated(name());
        }
        return supported;
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        wasCalled = true;
        return delegate.process(annotations, round);
    }

    @Override
    public Iterable<? extends Completion> getCompletions(
            Element element, AnnotationMirror annotation, ExecutableElement member, String text) {
        return delegate.getCompletions(element, annotation, member, text);
    }
}
