package org.blockform.tck;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Backend;
import org.blockform.spi.Embedding;
import org.blockform.spi.Field;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;
import org.blockform.spi.Numerics;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Span;

/** A sound backend in which one method, on whichever of its objects has it, is made faulty. */
final class Tampered implements InvocationHandler {
  /** Turns the right result into a wrong one. */
  interface Fault {
    Object apply(Call call);
  }

  /** A finished call, with the objects of the sound backend. */
  record Call(Tampered receiver, Object[] arguments, Object result) {
    FieldMatrix matrix() {
      return (FieldMatrix) receiver.target;
    }

    /** Makes the receiver hold the result from now on, as an operation in place would. */
    Object overwrite() {
      receiver.target = result;
      return result;
    }
  }

  private static final List<Class<?>> WRAPPED =
      List.of(
          Backend.class,
          Arithmetic.class,
          Field.class,
          FieldMatrix.class,
          PrimaryPart.class,
          Numerics.class,
          Embedding.class,
          ModularImages.class);

  private final String faulty;
  private final Fault fault;
  private Object target;

  private Tampered(Object target, String faulty, Fault fault) {
    this.target = target;
    this.faulty = faulty;
    this.fault = fault;
  }

  static Backend backend(Backend sound, String method, Fault fault) {
    return (Backend) new Tampered(sound, method, fault).wrap(sound, Backend.class);
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] given) throws Throwable {
    Object[] arguments =
        given == null ? new Object[0] : Stream.of(given).map(Tampered::unwrap).toArray();
    try {
      Object result = method.invoke(target, arguments);
      boolean broken = method.getName().equals(faulty);
      return wrap(
          broken ? fault.apply(new Call(this, arguments, result)) : result, method.getReturnType());
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private Object wrap(Object value, Class<?> declared) {
    if (target instanceof Arithmetic && faulty.equals("matrix")) {
      // What was misread needs no further fault.
      return value;
    } else if (value instanceof Span span) {
      return new Span(
          (FieldMatrix) wrap(span.basis(), Object.class),
          (FieldMatrix) wrap(span.coordinates(), Object.class));
    } else if (value instanceof Optional<?> optional) {
      return optional.map(inner -> wrap(inner, Object.class));
    } else if (value instanceof Iterable<?> many && declared.isAssignableFrom(List.class)) {
      return StreamSupport.stream(many.spliterator(), false)
          .map(inner -> wrap(inner, Object.class))
          .toList();
    }
    Class<?>[] types =
        WRAPPED.stream().filter(type -> type.isInstance(value)).toArray(Class<?>[]::new);
    return types.length == 0
        ? value
        : Proxy.newProxyInstance(
            getClass().getClassLoader(), types, new Tampered(value, faulty, fault));
  }

  private static Object unwrap(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Tampered::unwrap).toList();
    }
    return value instanceof Proxy && Proxy.getInvocationHandler(value) instanceof Tampered tampered
        ? tampered.target
        : value;
  }
}
