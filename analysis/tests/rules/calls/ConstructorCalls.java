class ConstructorCalls {
    static class Base { Base(int size) {} }
    static class Implicit extends Base {}

    static class Early extends Base {
        int blank;
        int set = 1;
        int size() { return 0; }

        Early() { super(size()); }
        Early(int a) { this.blank = a; super(blank); }
        Early(long a) { set = 2; super(0); }
        Early(char a) { if (a == 0) return; super(0); }
        Early(byte a) { super(0); this(); }
        Early(short a) { this(); { this(); } }
        void method() { this(); }
    }

    enum Colour { RED; Colour() { super(); } }

    record Point(int x) {
        Point { return; }
        Point(long x) { this.x = 0; }
    }
}
