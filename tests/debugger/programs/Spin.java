public class Spin {
    static volatile long turns;

    public static void main(String[] args) throws InterruptedException {
        System.out.println("spinning");
        while (true) {
            turns++; // turn
            Thread.sleep(10);
        }
    }
}
