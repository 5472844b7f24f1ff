class Twice {}
class Twice { int a = ""; }
//< error: duplicate.class
class Outer {
    class Member {}
    interface Member {}
//  ^ error: already.defined
    class Outer {}
//  ^ error: already.defined
    class Deep { class Deeper { class Deep {} } }
//                              ^ error: already.defined
    class Part {}
}
class Outer$Part {}
//< error: duplicate.class
class Before$Part {}
class Before { class Part {} }
//             ^ error: same.binary.name
class Parameters<T, U, T> {
//                     ^ error: already.defined
    <V, V> void method() {}
//      ^ error: already.defined
}
