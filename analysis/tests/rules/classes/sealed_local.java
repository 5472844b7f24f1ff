sealed interface Shape { final class Circle implements Shape {} }

class Locals {
    void method() {
        final class Local implements Shape {}
//            ^ error: local.classes.cant.extend.sealed
        class Open implements Shape {}
//      ^ error: local.classes.cant.extend.sealed
        new Shape() {};
//                  ^ error: local.classes.cant.extend.sealed
        class Holder {
            final class Member implements Shape {}
//                ^ error: local.classes.cant.extend.sealed
            sealed class Base {}
//                 ^ error: sealed.class.must.have.subclasses
            final class Sub extends Base {}
//                ^ error: local.classes.cant.extend.sealed
        }
    }
}
