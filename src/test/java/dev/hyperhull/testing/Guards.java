package dev.hyperhull.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a test that must fail when any of the named error bounds returns zero. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Guards {
  /** Each as {@code Class.method}. */
  String[] value();
}
