public class Spin {
    static volatile long turns;

    public static void main(String[] args) throws InterruptedException {
        long pause = args.length > 0 ? Long.parseLong(args[0]) : 10;
        System.out.println("spinning");
        while (true) {
            turns++; // turn
            Thread.sleep(pause); // rest
        }
    }
}
