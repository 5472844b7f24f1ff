class Comments { // trailing
  /*
   * Stars
   * line up.
   */
  int a; /* after */
  // A line comment that is much too long to stay on a single line of one hundred columns, and so is
  // wrapped.
  //noinspection unused
  int b;

  /** Short. */
  int c;

  /**
   * The first paragraph, which is long enough that it has to be filled into more than one line of
   * text.
   *
   * <p>The second.<br>
   * A list:
   *
   * <ul>
   *   <li>one
   *   <li>two
   *       <ol>
   *         <li>nested
   *       </ol>
   * </ul>
   *
   * <h2>Use</h2>
   *
   * <pre>{@code
   * if (x) {
   *   y();
   * }
   * }</pre>
   *
   * Then <code><pre>
   *   nested
   * </pre></code>
   *
   * @param <P> a type
   * @param size the size, described at such length that the description goes on below, further
   *     indented
   * @return nothing
   */
  <P> void d(int size) {
    call(
        /* size= */ size, /* other */ 1 // why
        );
    // last
  }

  /// Markdown text, which is long enough that it has to be filled into more than one line of text
  /// as well.
  /// - an item
  /// - another
  ///
  /// ```
  /// kept   as is
  /// ```
  ///
  /// @return one
  int e() {
    return 1;
  }

  /** Left   alone, since {@code is never closed. */
  void f() {
    /* nothing */
  }
}
