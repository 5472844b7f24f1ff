// options: -Xlint:none
import java.util.List;

interface Sink<T> { void take(List<String> all); }
class Quiet { public void take(List<String> all) {} }
class Loud { public void take(List<String> all) throws Exception {} }
class Fine extends Quiet implements Sink {}
class Wrong extends Loud implements Sink {}
//< error: override.meth.doesnt.throw
