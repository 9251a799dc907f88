package org.blockform.exact.internal.field;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A cache for several threads whose computations may use it themselves. The first result stays. */
public final class Memo<K, V> {
  private final Map<K, V> values = new ConcurrentHashMap<>();

  public V get(K key, Supplier<V> compute) {
    V known = values.get(key);
    if (known != null) {
      return known;
    }
    V computed = compute.get();
    V earlier = values.putIfAbsent(key, computed);
    return earlier == null ? computed : earlier;
  }
}
