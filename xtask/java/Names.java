import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Compiles a program, and writes what javac's Trees API says of it: rows of a kind, a file, and a range of bytes,
 * between tabs. A name goes on with where it is declared and,
 * after "new", where its class is. Such a place is "file:offset", or "Outermost.java" for a library. A call
 * also has a row of the kind "dispatch" for each method of the program that it may run in place of the one it names.
 *
 * <p>The arguments are a file with an option or a source file on each line, the source root, and the file to write.
 */
final class Names {
    private static final Set<String> KEYWORDS = Set.of("this", "super", "class");

    private final Map<Element, String> declarations = new HashMap<>();
    private final Path root;
    private final PrintStream out;
    private final List<TypeElement> classes = new ArrayList<>();
    /** By the name of the method. */
    private final Map<String, List<Implementation>> implementations = new HashMap<>();
    private Trees trees;
    private Elements elements;
    private Types types;
    private long lastCaret;

    /** A method, and a class that declares or inherits it. */
    private record Implementation(ExecutableElement method, TypeElement owner) { }

    private Names(Path root, PrintStream out) {
        this.root = root;
        this.out = out;
    }

    public static void main(String[] arguments) throws IOException {
        List<String> options = new ArrayList<>();
        List<String> sources = new ArrayList<>();
        for (String word : Files.readAllLines(Path.of(arguments[0]))) {
            (word.endsWith(".java") ? sources : options).add(word);
        }
        var file = new BufferedOutputStream(Files.newOutputStream(Path.of(arguments[2])));
        try (PrintStream out = new PrintStream(file, false, StandardCharsets.UTF_8)) {
            new Names(Path.of(arguments[1]), out).compile(options, sources);
        }
    }

    private void compile(List<String> options, List<String> sources) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
            var objects = files.getJavaFileObjectsFromStrings(sources);
            JavacTask task = (JavacTask) javac.getTask(null, files, this::hear, options, null, objects);
            trees = Trees.instance(task);
            elements = task.getElements();
            types = task.getTypes();
            List<Unit> units = new ArrayList<>();
            task.parse().forEach(tree -> units.add(new Unit(tree)));
            task.analyze();
            units.forEach(unit -> unit.forEachWritten(unit::noteDeclaration));
            classes.forEach(this::noteImplementations);
            units.forEach(unit -> unit.forEachWritten(unit::describe));
            task.generate();
        }
    }

    private void hear(Diagnostic<? extends JavaFileObject> finding) {
        if (finding.getKind() == Diagnostic.Kind.ERROR) {
            throw new IllegalStateException(finding.toString());
        }
        lastCaret = finding.getPosition();
    }

    /** Empty for a member that the language declares, such as an array's length. */
    private String place(Element element) {
        Element outermost = element;
        while (outermost.getEnclosingElement() != null && !(outermost.getEnclosingElement() instanceof PackageElement)) {
            outermost = outermost.getEnclosingElement();
        }
        boolean isInLibrary = outermost instanceof TypeElement && !declarations.containsKey(outermost)
                && outermost.getEnclosingElement() instanceof PackageElement owner && !owner.isUnnamed();
        boolean isImplicit = element.getKind() == ElementKind.METHOD
                && element.getEnclosingElement().getKind() == ElementKind.ENUM
                && Set.of("values()", "valueOf(java.lang.String)").contains(element.toString());
        return declarations.getOrDefault(element, isInLibrary && !isImplicit ? outermost.getSimpleName() + ".java" : "");
    }

    private void noteImplementations(TypeElement owner) {
        List<ExecutableElement> methods = new ArrayList<>(ElementFilter.methodsIn(owner.getEnclosedElements()));
        TypeElement above = isWithinCode(owner) ? null : (TypeElement) types.asElement(owner.getSuperclass());
        for (; above != null; above = (TypeElement) types.asElement(above.getSuperclass())) {
            for (ExecutableElement method : ElementFilter.methodsIn(above.getEnclosedElements())) {
                if (methods.stream().noneMatch(it -> elements.overrides(it, method, (TypeElement) it.getEnclosingElement()))) {
                    methods.add(method);
                }
            }
        }
        for (ExecutableElement method : methods) {
            boolean isOwn = method.getEnclosingElement().equals(owner);
            if (declarations.containsKey(method) && (isOwn || !method.getModifiers().contains(Modifier.ABSTRACT))) {
                implementations.computeIfAbsent(method.getSimpleName().toString(), name -> new ArrayList<>())
                        .add(new Implementation(method, owner));
            }
        }
    }

    private static boolean isWithinCode(TypeElement type) {
        return type.getNestingKind() == NestingKind.MEMBER
                ? isWithinCode((TypeElement) type.getEnclosingElement())
                : type.getNestingKind() != NestingKind.TOP_LEVEL;
    }

    /** Whether an object of the class {@code own} may be the value of an expression of the type {@code receiver}. */
    private boolean mayBe(TypeMirror own, TypeMirror receiver) {
        return switch (receiver) {
            case TypeVariable variable -> mayBe(own, variable.getUpperBound());
            case IntersectionType all -> all.getBounds().stream().allMatch(it -> mayBe(own, it));
            case DeclaredType type when type.asElement().equals(types.asElement(own)) ->
                    admits(((DeclaredType) types.capture(type)).getTypeArguments(), ((DeclaredType) own).getTypeArguments());
            case DeclaredType type -> types.directSupertypes(own).stream().anyMatch(it -> mayBe(it, type));
            default -> false;
        };
    }

    /** Type arguments are compared by their erasures. */
    private boolean admits(List<? extends TypeMirror> written, List<? extends TypeMirror> own) {
        for (int index = 0; index < Math.min(written.size(), own.size()); index++) {
            TypeMirror argument = written.get(index);
            TypeMirror lower = argument instanceof TypeVariable variable ? variable.getLowerBound() : argument;
            TypeMirror erased = types.erasure(own.get(index));
            boolean fits = types.isSubtype(erased, types.erasure(argument))
                    && (lower.getKind() != TypeKind.DECLARED || types.isSubtype(types.erasure(lower), erased));
            if (!fits && own.get(index).getKind() == TypeKind.DECLARED) {
                return false;
            }
        }
        return true;
    }

    private final class Unit {
        private final CompilationUnitTree unit;
        private final String file;
        private final String text;
        private final int[] byteOffsets;

        Unit(CompilationUnitTree unit) {
            this.unit = unit;
            file = root.relativize(Path.of(unit.getSourceFile().toUri())).toString();
            try {
                text = unit.getSourceFile().getCharContent(true).toString();
            } catch (IOException cause) {
                throw new UncheckedIOException(cause);
            }
            byteOffsets = new int[text.length() + 1];
            for (int index = 0; index < text.length(); index++) {
                char letter = text.charAt(index);
                int length = letter < 0x80 ? 1 : letter < 0x800 || Character.isSurrogate(letter) ? 2 : 3;
                byteOffsets[index + 1] = byteOffsets[index] + length;
            }
        }

        /** What javac has added to the tree has no end. */
        void forEachWritten(Consumer<TreePath> action) {
            new TreePathScanner<Void, Void>() {
                @Override
                public Void scan(Tree tree, Void nothing) {
                    if (tree != null && end(tree) > start(tree) && start(tree) >= 0) {
                        action.accept(new TreePath(getCurrentPath(), tree));
                    }
                    return super.scan(tree, nothing);
                }
            }.scan(new TreePath(unit), null);
        }

        /** The API gives no position for a declaration's name, but a message about it has its caret there, or before. */
        void noteDeclaration(TreePath path) {
            Tree tree = path.getLeaf();
            if (!(tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree
                    || tree instanceof TypeParameterTree)) {
                return;
            }
            Element element = trees.getElement(path);
            if (element == null) {
                return;
            }
            if (element instanceof TypeElement type) {
                classes.add(type);
            }
            Element named = element.getKind() == ElementKind.CONSTRUCTOR ? element.getEnclosingElement() : element;
            trees.printMessage(Diagnostic.Kind.NOTE, "", tree, unit);
            int from = (int) Math.max(lastCaret, tree instanceof ClassTree type ? end(type.getModifiers()) : 0);
            String word = "(?<![\\w$])" + Pattern.quote(named.getSimpleName().toString()) + "(?![\\w$])";
            Matcher name = Pattern.compile(word).matcher(text);
            if (!named.getSimpleName().isEmpty() && name.find(from)) {
                declarations.put(element, file + ":" + byteOffsets[name.start()]);
            }
        }

        void describe(TreePath path) {
            switch (path.getLeaf()) {
                case IdentifierTree name -> describeName(path, name.getName().toString());
                case MemberSelectTree select -> describeName(path, select.getIdentifier().toString());
                case MemberReferenceTree reference -> describeName(path, reference.getName().toString());
                default -> { }
            }
        }

        private void describeName(TreePath path, String name) {
            Element element = trees.getElement(path);
            int end = end(path.getLeaf());
            if (element == null || KEYWORDS.contains(name) || !text.startsWith(name, end - name.length())) {
                return;
            }
            TreePath whole = path;
            while (isTypeAround(whole.getParentPath().getLeaf(), whole.getLeaf())) {
                whole = whole.getParentPath();
            }
            String kind = element.getKind().name().toLowerCase(Locale.ROOT);
            String target = place(element);
            String type = "";
            Tree user = whole.getParentPath().getLeaf();
            if (user instanceof MethodInvocationTree call && call.getMethodSelect() == whole.getLeaf()) {
                kind = "call";
            } else if (user instanceof NewClassTree creation && creation.getIdentifier() == whole.getLeaf()) {
                kind = creation.getClassBody() == null ? "new" : "anonymous";
                type = target;
                target = declarations.getOrDefault(constructor(whole.getParentPath()), type);
            } else if (user instanceof ClassTree owner && owner.getSimpleName().isEmpty()) {
                // The supertype of an anonymous class is the name after "new" again.
                return;
            }
            if (!target.isEmpty()) {
                write(kind, end - name.length(), end, target, type);
            }
            if (element instanceof ExecutableElement called && receiver(path, called) instanceof TypeMirror receiver) {
                implementations.getOrDefault(name, List.of()).stream()
                        .filter(it -> elements.overrides(it.method(), called, it.owner()) && mayBe(it.owner().asType(), receiver))
                        .map(it -> declarations.get(it.method()))
                        .distinct()
                        .forEach(method -> write("dispatch", end - name.length(), end, method, ""));
            }
        }

        /** The type of the object whose method is named. Null after "super", which runs the very method that it names. */
        private TypeMirror receiver(TreePath name, ExecutableElement called) {
            Tree qualifier = switch (name.getLeaf()) {
                case MemberSelectTree select -> select.getExpression();
                case MemberReferenceTree reference -> reference.getQualifierExpression();
                default -> null;
            };
            if (qualifier != null) {
                boolean isSuper = qualifier.toString().equals("super") || qualifier.toString().endsWith(".super");
                return isSuper ? null : trees.getTypeMirror(new TreePath(name, qualifier));
            }
            TypeMirror declaring = types.erasure(called.getEnclosingElement().asType());
            for (TreePath around = name; around != null; around = around.getParentPath()) {
                if (around.getLeaf() instanceof ClassTree && trees.getElement(around) instanceof TypeElement type
                        && types.isSubtype(types.erasure(type.asType()), declaring)) {
                    return type.asType();
                }
            }
            return null;
        }

        /** For an anonymous class, that of its superclass, which its own constructor does nothing but call. */
        private Element constructor(TreePath creation) {
            Element called = trees.getElement(creation);
            if (((NewClassTree) creation.getLeaf()).getClassBody() == null) {
                return called;
            }
            TreePath own = trees.getPath(called);
            StatementTree call = ((MethodTree) own.getLeaf()).getBody().getStatements().getFirst();
            var expression = ((ExpressionStatementTree) call).getExpression();
            return trees.getElement(new TreePath(own, expression));
        }

        private static boolean isTypeAround(Tree outer, Tree inner) {
            return outer instanceof ParameterizedTypeTree generic && generic.getType() == inner
                    || outer instanceof AnnotatedTypeTree annotated && annotated.getUnderlyingType() == inner;
        }

        private void write(String kind, int start, int end, String target, String type) {
            out.println(String.join("\t", kind, file, "" + byteOffsets[start], "" + byteOffsets[end], target, type));
        }

        private int start(Tree tree) {
            return (int) trees.getSourcePositions().getStartPosition(unit, tree);
        }

        private int end(Tree tree) {
            return (int) trees.getSourcePositions().getEndPosition(unit, tree);
        }
    }
}
