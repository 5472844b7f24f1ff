// options: -Xlint:none
interface Sink<S> { void take(S value); }
abstract class Plain<S> { public void take(Object value) {} }
abstract class Generic<S> { public void take(S value) {} }

abstract class FromRaw extends Plain implements Sink<String> {}
abstract class FromParameterized extends Plain<String> implements Sink<String> {}
//       ^ error: name.clash.same.erasure.no.override
abstract class FromErased extends Generic implements Sink<String> {}
//       ^ error: name.clash.same.erasure.no.override
