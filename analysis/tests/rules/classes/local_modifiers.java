class Locals {
    void method() {
        final static class Static {}
        abstract private class Private {}
//                       ^ error: mod.not.allowed.here
        abstract class Abstract {}
        final static record Record() {}
        abstract static interface Interface {}
        final static int a = 0;
//                       ^ error: mod.not.allowed.here
        final volatile int b;
//                         ^ error: mod.not.allowed.here
    }
}
