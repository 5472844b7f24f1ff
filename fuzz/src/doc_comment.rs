//! The input is the text of a comment, which is read in both of the forms that a doc comment has.

use bromo_syntax::LanguageLevel;
use bromo_syntax::doc::DocText;

use crate::Result;

pub(crate) fn run(input: &[u8]) {
    let content = String::from_utf8_lossy(input);
    let source = format!("/**{content}*/ class A {{}}\n///{}\nclass B {{}}", content.replace('\n', "\n///"));
    for comment in bromo_syntax::parse(&source, LanguageLevel::LATEST).doc_comments() {
        let text = DocText::new(comment);
        let doc = text.parse();
        let inlines = doc.description.iter().chain(doc.tags.iter().flat_map(|tag| &tag.description));
        let starts = inlines.map(|inline| inline.source.start).chain(doc.tags.iter().map(|tag| tag.name.start));
        for start in starts {
            assert!(source.is_char_boundary(text.source_offset(start) as usize), "{start} leads nowhere in the file");
        }
    }
}

pub(crate) fn seeds() -> Result<Vec<Vec<u8>>> {
    let seeds = [
        "Adds {@code a < {b}} to {@link java.util.Map.Entry#put(K[], int... more) the <b>map</b>}.\n * @param <T> a type",
        "{@return it} {@inheritDoc Base} {@value %x #SIZE} {@literal @} {@docRoot} {@index \"a b\" c} {@summary s}",
        "<a href=\"x\" id='y' z=1 w>&amp; &#x41; &#65;</a><br/><!-- c --><![CDATA[d]]><!doctype html>\\u0041",
        "{@snippet lang=java region=\"r\" :\n int a; // @highlight\n} {@systemProperty a.b} {@linkplain m/p.C##anchor}",
        "\n@throws E if\n@see \"text\"\n@see <a>b</a>\n@see #f\n@serialField n int d\n@serial include\n@serialData d",
        "\n@spec http://a b\n@uses S\n@provides S\n@since 1\n@deprecated\n@hidden\n@author a\n@version v\n@x.y z @@ @/",
        "`code` [label][List#add(int\\[\\])] [String]\n\n```\n@not\n```\n\n    indented {@code x}\n> ~~~\n- a\n# h\n===",
    ];
    Ok(seeds.map(Vec::from).into())
}
