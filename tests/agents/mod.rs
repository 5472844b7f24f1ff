//! What a coding agent uses: the commands that ask about code and change it, and a server in which no file is open.

mod changing;
mod finding;
mod server;

use std::fs;

use serde_json::Value;

use crate::sandbox::{Output, Sandbox};

const CART: &str = "src/shop/Cart.java";

fn shop() -> Sandbox {
    let cart = "package shop;

import java.util.*;

/** Holds {@link Item}s. */
public class Cart implements Priced {
    private final List<Item> items = new ArrayList<>();
    int count;

    /** Adds one. */
    public void add(Item item) {
        items.add(item);
        count++;
    }

    public <T extends Item> void add(List<T> more, String... notes) {
        more.forEach(this::add);
    }

    public int price() {
        return count;
    }

    public record Item(String name) {}
}
";
    let main = "package app;

import shop.Cart;

class Main {
    static int run(Cart cart) {
        /* \u{1f6d2} */ cart.add(new Cart.Item(\"tea\"));
        return cart.price();
    }

    static class Item {}
}
";
    let priced = "package shop;\n\npublic interface Priced {\n    int price();\n}\n";
    Sandbox::with(&[(CART, cart), ("src/app/Main.java", main), ("src/shop/Priced.java", priced)])
}

fn rows(output: &Output) -> Vec<Value> {
    output.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn read(sandbox: &Sandbox, file: &str) -> String {
    fs::read_to_string(sandbox.root().join(file)).unwrap()
}
