import java.io.Serializable;
import java.util.ArrayList;

class SerializableLambda extends ArrayList<String> {
    private static final long serialVersionUID = 1;
    private int own;

    void method() {
        Runnable plain = () -> modCount++;
        Runnable serializable = (Runnable & Serializable) () -> own = modCount + size();
//                                                                    ^ warning: access.to.member.from.serializable.lambda
    }
}
