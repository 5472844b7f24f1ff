package bank;

import java.util.ArrayList;
import java.util.List;

/** Tests find the lines of these programs by their trailing comments. */
public class Bank extends Base implements Runnable {
    static int opened = 7;
    static final Object LOCK = new Object();
    final List<String> names = new ArrayList<>(List.of("ann", "bob"));
    int[] counts = {1, 2, 3};
    String title = "first";
    long balance;

    Bank() {
        balance = 10;
    }

    long deposit(int amount) {
        long before = balance; // deposit
        balance = before + amount; // add
        return balance; // deposited
    }

    long deposit(String amount) {
        return deposit(Integer.parseInt(amount)); // parse
    }

    void fail() {
        throw new IllegalStateException("closed at " + balance); // throw
    }

    @Override
    public void run() {
        synchronized (LOCK) {
            opened++; // teller
        }
    }

    public static void main(String[] args) throws InterruptedException {
        Bank bank = new Bank(); // start
        char grade = 'a';
        bank.deposit(5); // first
        bank.deposit("6"); // second
        Thread teller = new Thread(bank, "teller");
        synchronized (LOCK) {
            teller.start();
            while (teller.getState() != Thread.State.BLOCKED) {
                Thread.sleep(1);
            }
            bank.deposit(grade); // contended
        }
        teller.join();
        try {
            bank.fail();
        } catch (IllegalStateException expected) {
            bank.title = expected.getMessage(); // caught
        }
        System.out.println("balance " + bank.balance); // report
        if (args.length > 0) {
            bank.fail();
        }
    }
}
