@interface Int { int value(); }
@interface Type { Class<?> value(); }

class Scope<T> {
    class Inner {}
    @Type(Inner.class) static class Nested {}
    @Int(later) final int instance = 1;
    final int later = 1;
    @Int(LATER) static int early;
//       ^ error: illegal.forward.ref
    static final int LATER = 1;

    void method() {
        @Int(local) final int local = 1;
        @Int(variable) int variable = 1;
//           ^ error: attribute.value.must.be.constant
    }
}
