class TextBlocks {
    String a = """
//             ^ warning: trailing.white.space.will.be.removed
        trailing 
        """;
    String b = """
//             ^ warning: inconsistent.white.space.indentation
//             ^ warning: trailing.white.space.will.be.removed
        spaces
	tab
        """;
    String c = """
//             ^ warning: trailing.white.space.will.be.removed
        kept\s
   
        last """;
    @SuppressWarnings("text-blocks") String d = """
//                                              ^ warning: trailing.white.space.will.be.removed
        trailing 
        """;
    String e = """  
        fine
        """;
}
