// options: -Xdoclint:all,-missing
/** <h1>Too high</h1> <h2>Right</h2> <h4>Too low</h4> */
//  ^ error: doclint
//                                   ^ error: doclint
class Page {
    /** <ul><li>One<p>More<li>Two</ul> <dl><dt>Term<dd>Text</dl> <p>Open<div>Closes it</div></p> */
//                                                                                          ^ error: doclint
    int optionalEndTags;
    /** <i><b>Crossed</i></b> <pre>a<sup>2</sup></pre> <span><p>Block</p></span> <a href="a"><p>Block</p></a> */
//         ^ error: doclint
//                       ^ error: doclint
//                                  ^ error: doclint
//                                                           ^ error: doclint
//                                                                                           ^ warning: doclint
    int nesting;
    /** <table><tr><td>1</table> <table role="presentation">Stray<tr><td>1</table> <table></table> */
//                      ^ error: doclint
//                                                          ^ error: doclint
//                                                                                        ^ error: doclint
//                                                                                        ^ warning: doclint
    int tables;
    /** <section><h4>Title</h4></section> <section>None</section> <img src="a"> <br/> <p/> </hr> <tt>a</tt> <main></main> */
//                                                     ^ error: doclint
//                                                                ^ error: doclint
//                                                                                    ^ error: doclint
//                                                                                    ^ warning: doclint
//                                                                                         ^ error: doclint
//                                                                                               ^ error: doclint
//                                                                                                          ^ error: doclint
    int elements;
    /** <a id="a" ID="b" name="c" onclick="d" data-e="f" g>a</a> <b id="a">b</b> <ol><li value="x">c</ol> */
//                ^ error: doclint
//                       ^ error: doclint
//                                                       ^ error: doclint
//                                                                  ^ error: doclint
//                                                                                       ^ error: doclint
    int attributes;
    /** <a href="{@docRoot}/a.html#f(int[])">a</a> <a href="a b">b</a> <a href="%zz">c</a> <a href="">d</a> */
//                                                    ^ error: doclint
//                                                                        ^ error: doclint
//                                                                                            ^ error: doclint
    int targets;
    /** &amp; &AMP; &#65; &#x1F600; &#7; &#xD800; &none; <!-- <b> --> {@code <b> &} */
//                                  ^ error: doclint
//                                       ^ error: doclint
//                                                ^ error: doclint
    int entities;
    /** <code>{@code a}</code> {@link Page {@code b}} {@linkplain Page {@code c}} <b><b>d</b></b> */
//            ^ warning: doclint
//                                         ^ warning: doclint
//                                                                                   ^ warning: doclint
    int repeated;
    /// Markdown leaves <b> and & alone.
    int markdown;
}
