// options: -Xlint:none
import java.util.Collection;

class Counter { public Long count(Collection<String> all) { return 0L; } }
interface Fixed<S> { Number count(Collection<String> all); }
interface Varying<S> { S count(Collection<String> all); }

class Fits extends Counter implements Fixed {}
class DoesNotFit extends Counter implements Varying {}
//< error: does.not.override.abstract
