// options: --release 17 --enable-preview
class Previews {
    sealed interface Shape {}
    record Circle(int radius) implements Shape {}
    record Square(int side) implements Shape {}
    enum Size { SMALL, LARGE }

    int guards(Shape shape) {
        return switch (shape) {
            case Circle c && c.radius() > 10 && c.radius() < 20 -> 1;
            case (Circle c) && c.radius() > 5 -> 2;
            case (Circle c && c.radius() > 1) -> 3;
            case Circle c -> c.radius();
            case ((Square s)) -> s.side();
        };
    }

    int incomplete(Shape shape) {
        return switch (shape) {
//             ^ error: not.exhaustive
            case Circle c && c.radius() > 10 -> 1;
            case Square s -> 2;
        };
    }

    void labels(Object it, Size size) {
        switch (it) {
            case null, String s -> System.out.println(s);
            case default -> {}
        }
        switch (it) {
            case null:
            case String s: System.out.println(s); break;
            default:
        }
        switch (size) {
            case SMALL, null -> {}
            case LARGE, default -> {}
        }
        switch (it) {
            default -> {}
            case null -> {}
            case String s -> {}
        }
        if (it instanceof (String s)) s.length();
        if (it instanceof (String s && s.isEmpty()) && s.length() == 0) s.length();
        switch (it) {
            case Long l && l > 0 -> l++;
            case Long l && false -> {}
            default -> {}
        }
    }
}
