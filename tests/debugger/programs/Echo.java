import java.util.Scanner;

public class Echo {
    public static void main(String[] args) {
        System.out.println(String.join("|", args) + " " + System.getenv("MODE") + " " + System.getProperty("size"));
        System.err.println("name?");
        try (Scanner input = new Scanner(System.in)) {
            System.out.println("hello " + input.nextLine() + " €");
        }
        System.exit(3);
    }
}
