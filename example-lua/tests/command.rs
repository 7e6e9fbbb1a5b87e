//! The command, on files that the tests write.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The exit status and the standard output.
fn run(command: &str, name: &str, text: impl AsRef<[u8]>) -> (i32, String) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    fs::write(folder.join(name), text).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_example-lua"))
        .current_dir(folder)
        .args([command, name])
        .output()
        .unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn takes_every_part_of_the_syntax() {
    let program = r#"#!/usr/bin/env lua
local a <const>, b = 0x.8p-1, 3. .. .5e+10 .. [==[ ]] ]==] --[=[ long
comment ]=] .. 'it\'s \z
     one' .. "a\
b"
::top:: for i = 1, -#t, 2 do goto top end
for k, v in pairs { 1, x = 2; [3] = 4, } do break end
while not a // 2 << 1 ~= ~b do repeat ; until a end
if a then elseif b then else end
function m.n:o(p, ...) return ...; end
(f or g) "x" : y { } [1].z, w = nil, function() end
"#;
    assert_eq!(run("check", "all.lua", program), (0, String::new()));
}

#[test]
fn refuses_what_lua_refuses() {
    let wrong =
        ["x = 1y = 2", "x = 1..2", "f() = 1", "x", "return 1 x()", "x = 'a\n'", "--[[", "é = 1", "\n#!x"];
    for text in wrong {
        assert_eq!(run("check", "wrong.lua", text).0, 1, "{text}");
    }
}

#[test]
fn reads_any_bytes_in_strings_and_comments() {
    assert_eq!(run("check", "bytes.lua", b"\xef\xbb\xbf# \xff\nx = '\xe9\\\xe9' -- \x80\x00").0, 0);
    assert_eq!(run("check", "stray.lua", b"x = \xe9").0, 1);
}

#[test]
fn reports_each_error_with_its_repair() {
    let (status, output) = run("check", "two.lua", "if x > 1\n  print(x)\nend\nlocal t = { 1, 2\nreturn t\n");
    let messages = Vec::from_iter(output.lines().filter(|line| line.starts_with("two.lua")));
    let wanted = [
        "two.lua: line 1, column 9: expected `then` after `1`",
        "two.lua: line 4, column 17: expected `}` after `2`, to close `{`",
    ];
    assert_eq!((status, messages), (1, wanted.into()));
    let (_, many) = run("check", "many.lua", "x = = 1\n".repeat(1500));
    assert_eq!(many.matches("many.lua").count(), 1500);
}

#[test]
fn the_readme_shows_real_messages_and_real_rules() {
    let readme = include_str!("../../README.md");
    let (_, output) = run("check", "greet.lua", "if name = nil then\n  print(\"Hello \" name)\nend\n");
    assert!(readme.contains(&output), "{output}");
    let excerpt = readme.split("```ebnf\n").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    assert!(excerpt.lines().all(|line| include_str!("../src/lua.ebnf").contains(line)));
}

#[test]
fn outlines_functions_with_the_comments_above_them() {
    let program = "#!/bin/lua
function first() end
-- Far away.

-- Adds.
-- Twice.
local function add(a, b) end -- Not about the next.
function m.n:o(...)
  --[[ Inner. ]]
  local x, inner = 1, function() end
end
t = {
  -- A field.
  f = function(self) end,
}
t.g = function() end
";
    let wanted = "2: first()\n-- Adds.\n-- Twice.\n7: add(a, b)\n8: m.n:o(...)\n--[[ Inner. ]]\n10: inner()\n\
        -- A field.\n14: f(self)\n16: t.g()\n";
    assert_eq!(run("outline", "outline.lua", program), (0, wanted.into()));
    assert_eq!(
        run("outline", "broken.lua", "function f(a end function g() end"),
        (1, "1: f(a)\n1: g()\n".into())
    );
}

#[test]
fn a_missing_file_is_no_syntax_error() {
    let output =
        Command::new(env!("CARGO_BIN_EXE_example-lua")).args(["check", "absent.lua"]).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().starts_with("absent.lua: "));
}
