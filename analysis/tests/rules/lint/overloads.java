import java.util.function.*;

interface Overloads {
    void a(Consumer<Integer> it);
    void a(IntConsumer it);
    void a(LongConsumer it);
//       ^ warning: potentially.ambiguous.overload
    void b(Runnable it);
    void b(Supplier<String> it);
    void c(Consumer<Integer> it, int x);
    void c(IntConsumer it, String x);
    void d(Consumer<Integer> it, int x);
    void d(IntConsumer it, long x);
//       ^ warning: potentially.ambiguous.overload
    void e(Consumer<Integer> it);
    void e(BiConsumer<Integer, Integer> it);
    @SuppressWarnings("overloads") void f(Consumer<Integer> it);
    void f(IntConsumer it);
    void g(Function<String, String> it);
    void g(UnaryOperator<String> it);
    <T> void h(Function<T, T> it, T x);
    <T> void h(Predicate<T> it, T x);
//           ^ warning: potentially.ambiguous.overload
    void i(Consumer<Integer> it, Object x);
    void i(IntConsumer it, String x);
//       ^ warning: potentially.ambiguous.overload
    void j(Consumer<Integer> it, int x);
    void j(IntConsumer it, Integer x);
    void k(Consumer<Integer> it, int... x);
    void k(IntConsumer it);
}

interface Boxed { void a(Consumer<Integer> it); }
interface Primitive { void a(IntConsumer it); }
interface Inherits extends Boxed, Primitive {}
//< warning: potentially.ambiguous.overload
interface InheritsBoth extends Inherits {}
interface Adds extends Boxed { void a(IntConsumer it); }
//                                  ^ warning: potentially.ambiguous.overload
interface OverridesOne extends Adds { void a(IntConsumer it); }
interface OverridesBoth extends Adds { void a(IntConsumer it); void a(Consumer<Integer> it); }
