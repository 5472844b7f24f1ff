package bromo.with;

import java.lang.reflect.Method;

/** The hooks reach the tools' classes by reflection, so that they compile without them and work in many versions. */
final class Reflect {
    private Reflect() {}

    /** Calls the public method of this name that takes these arguments. */
    static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        for (Method method : target.getClass().getMethods()) {
            if (method.getName().equals(name) && takes(method.getParameterTypes(), arguments)) {
                method.setAccessible(true);
                return method.invoke(target, arguments);
            }
        }
        throw new NoSuchMethodException(target.getClass().getName() + "." + name);
    }

    private static boolean takes(Class<?>[] parameters, Object[] arguments) {
        boolean fits = parameters.length == arguments.length;
        for (int index = 0; fits && index < parameters.length; index++) {
            Class<?> parameter = parameters[index] == boolean.class ? Boolean.class : parameters[index];
            fits = parameter.isInstance(arguments[index]);
        }
        return fits;
    }
}
