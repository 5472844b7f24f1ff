// options: --release 21 --enable-preview
//- Greeting.java
record Pair(Object left, Object right) {}

int count(Object it) {
    var _ = it.toString();
    java.util.function.IntBinaryOperator first = (a, _) -> a;
    return switch (it) {
        case Pair(String _, _), Integer _ -> 1;
        default -> 0;
    };
}

// Only later releases import `java.base` here.
List<String> names;
//< error: cant.resolve.location

void main() {
    System.out.println(count(""));
}
