import java.util.List;

class LocalTypes {
    void run(List<? extends Number> numbers, boolean flag) {
        var projected = numbers.get(0);
        projected = 1.0;
        var anonymous = new Object() { int size; };
        anonymous.size++;
        var nothing = null;
        var function = flag ? () -> {} : null;
        var empty = run(numbers, flag);
        var itself = itself = 1;
        for (var number : numbers) number = "";
    }
}
