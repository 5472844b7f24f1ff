import java.io.*;
import java.util.List;

class NoId implements Serializable {}
//< warning: missing.SVUID
abstract class AbstractNoId implements Serializable {}
//       ^ warning: missing.SVUID
class NotStatic implements Serializable { final long serialVersionUID = 1; }
//                                                   ^ warning: improper.SVUID
class NotLong implements Serializable { static final int serialVersionUID = 1; }
//                                                       ^ warning: long.SVUID
class NotConstant implements Serializable { static final long serialVersionUID = System.nanoTime(); }
//                                                            ^ warning: constant.SVUID
@SuppressWarnings("serial") class Suppressed implements Serializable { Object a; }

class Fields<T, U extends Number> implements Serializable {
    private static final long serialVersionUID = 1;
    Object a;
//         ^ warning: non.serializable.instance.field
    transient Object b;
    static Object c;
    List<String> d;
//               ^ warning: non.serializable.instance.field
    Object[][] e;
//             ^ warning: non.serializable.instance.field.array
    int[] f;
    T g;
//    ^ warning: non.serializable.instance.field
    U h;
    T[] i;
//      ^ warning: non.serializable.instance.field.array
    @SuppressWarnings("serial") Object j;
}

class Persistent implements Serializable {
    private static final long serialVersionUID = 1;
    Object a;
    Object serialPersistentFields = null;
//         ^ warning: OSF.array.SPF
//         ^ warning: improper.SPF
//                                  ^ warning: SPF.null.init
}
class NullPersistent implements Serializable {
    private static final long serialVersionUID = 1;
    private static final ObjectStreamField[] serialPersistentFields = null;
//                                                                    ^ warning: SPF.null.init
    Object a;
}

class NeedsArgument { NeedsArgument(int x) {} }
class Private { private Private() {} Private(int x) {} }
class Outer { class Inner {} class BelowInner extends Inner implements Serializable { static final long serialVersionUID = 1; } }
//                           ^ warning: serializable.missing.access.no.arg.ctor
class BelowNeeds extends NeedsArgument implements Serializable { static final long serialVersionUID = 1; BelowNeeds() { super(1); } }
class BelowPrivate extends Private implements Serializable { static final long serialVersionUID = 1; BelowPrivate() { super(1); } }
//< warning: serializable.missing.access.no.arg.ctor

abstract class Methods implements Serializable {
    private static final long serialVersionUID = 1;
    void writeObject(ObjectOutputStream out) throws IOException {}
//       ^ warning: serial.method.not.private
    private static void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {}
//                      ^ warning: serial.method.static
    private int readObjectNoData() throws IOException { return 0; }
//              ^ warning: serial.method.unexpected.exception
//              ^ warning: serial.method.unexpected.return.type
    private void writeObject() {}
//               ^ warning: serial.method.one.arg
    private void readObject(Object in) throws Exception {}
//               ^ warning: serial.method.parameter.type
//               ^ warning: serial.method.unexpected.exception
    abstract Object writeReplace();
//                  ^ warning: serial.concrete.instance.method
    static String readResolve(int x) throws ObjectStreamException, RuntimeException { return null; }
//                ^ warning: serial.concrete.instance.method
//                ^ warning: serial.method.unexpected.return.type
//                                ^ warning: serial.method.no.args
}

class External implements Externalizable {
//< warning: externalizable.missing.public.no.arg.ctor
    private static final long serialVersionUID = 1;
    private static final ObjectStreamField[] serialPersistentFields = {};
//                                           ^ warning: ineffectual.serial.field.externalizable
    Object a;
    public void writeExternal(ObjectOutput out) {}
    public void readExternal(ObjectInput in) {}
    private void writeObject(ObjectOutputStream out) {}
//               ^ warning: ineffectual.serial.method.externalizable
    private void readObject(ObjectInputStream in) {}
//               ^ warning: ineffectual.serial.method.externalizable
    private void readObjectNoData() {}
//               ^ warning: ineffectual.serial.method.externalizable
}

enum Enum implements Externalizable {
    A {};
    private static final long serialVersionUID = 1;
//                            ^ warning: ineffectual.serial.field.enum
    private static final ObjectStreamField[] serialPersistentFields = {};
//                                           ^ warning: ineffectual.serial.field.enum
    private void writeObject(ObjectOutputStream out) {}
//               ^ warning: ineffectual.serial.method.enum
    Object readResolve() { return null; }
//         ^ warning: ineffectual.serial.method.enum
    public void writeExternal(ObjectOutput out) {}
//              ^ warning: ineffectual.extern.method.enum
    public void readExternal(ObjectInput in) {}
//              ^ warning: ineffectual.extern.method.enum
}

record Record(Object a) implements Externalizable {
    private static final int serialVersionUID = 1;
//                           ^ warning: long.SVUID
    private static final ObjectStreamField[] serialPersistentFields = {};
//                                           ^ warning: ineffectual.serial.field.record
    private void writeObject(ObjectOutputStream out) {}
//               ^ warning: ineffectual.serial.method.record
    private void readObjectNoData() {}
//               ^ warning: ineffectual.serial.method.record
    static Object readResolve() { return null; }
//                ^ warning: serial.concrete.instance.method
    public void writeExternal(ObjectOutput out) {}
//              ^ warning: ineffectual.externalizable.method.record
    public void readExternal(ObjectInput in) {}
//              ^ warning: ineffectual.externalizable.method.record
}

interface Interface extends Serializable {
    int serialVersionUID = 1;
//      ^ warning: long.SVUID
    ObjectStreamField[] serialPersistentFields = {};
//                      ^ warning: ineffectual.serial.field.interface
    void writeObject(ObjectOutputStream out);
//       ^ warning: non.private.method.weaker.access
    private void readObject(ObjectInputStream in) {}
    default Object readResolve() { return null; }
//                 ^ warning: default.ineffective
    Object writeReplace();
    default void readObjectNoData() {}
//               ^ warning: non.private.method.weaker.access
}
