package bank;

class Base {
    protected double rate = 1.5;
    String title = "base";
}
