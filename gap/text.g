# From a file to its lines and fields. A function that finds a fault returns it as a string. The
# text is split and compared, never evaluated.

H3C.limits := rec(bytes := 64 * 2^20, digits := 1000, moves := 10000, points := 1000,
                  boundary := 18, width := 24, slices := 100000, nesting := 100,
                  degree := 400, box := 200, unknowns := 10^7, rounds := 1000);

# Strings and numbers, joined into a message. A long one is cut short, and ? hides odd bytes.
H3C.Text := parts -> Concatenation(List(parts, String));
H3C.Short := function(value)
  local text;
  text := String(value);
  if Length(text) > 40 then text := Concatenation(text{[1 .. 37]}, "..."); fi;
  return List(text, function(c) if c < ' ' or c > '~' then return '?'; fi; return c; end);
end;
H3C.AtLine := {record, parts} -> H3C.Text(["line ", record.line, ": ", H3C.Text(parts)]);

# rec(bytes := all of a file, up to one byte past the limit), or the fault.
H3C.ReadFile := function(path)
  local stream, bytes, more;
  # GAP unpacks x.gz, and reads it in place of an x that it cannot open.
  path := UserHomeExpand(path);
  if IsExistingFile(path) <> true then return "no such file"; fi;
  if EndsWith(path, ".gz") then return "GAP would unpack a .gz file: use gap/verify"; fi;
  stream := fail;
  if IsReadableFile(path) = true and not IsDirectoryPath(path) then
    stream := InputTextFile(path);
  fi;
  if stream = fail then return "the file cannot be read"; fi;
  bytes := "";
  repeat  # ReadAll stops where a pipe pauses
    more := ReadAll(stream, H3C.limits.bytes + 1 - Length(bytes));
    if more <> fail then Append(bytes, more); fi;
  until more = fail or more = "" or Length(bytes) > H3C.limits.bytes;
  CloseStream(stream);
  return rec(bytes := bytes);
end;

# The three characters beyond ASCII that mean something, with their UTF-8 and what they stand for.
H3C.lookalikes := [rec(code := 160,  utf8 := "\302\240",     ascii := " "),   # no-break space
                   rec(code := 215,  utf8 := "\303\227",     ascii := "x"),   # times sign
                   rec(code := 8722, utf8 := "\342\210\222", ascii := "-")];  # minus sign

# UTF-16 after its byte-order mark as ASCII, with ? for what has no meaning; or fail if broken.
H3C.FromUtf16 := function(bytes, weights)
  local text, pending, i, code, known;
  if IsOddInt(Length(bytes)) then return fail; fi;
  text := "";
  pending := false;  # whether the last unit opened a surrogate pair
  for i in [3, 5 .. Length(bytes) - 1] do
    code := weights[1] * IntChar(bytes[i]) + weights[2] * IntChar(bytes[i + 1]);
    if pending <> (QuoInt(code, 1024) = 55) then return fail; fi;  # DC00 to DFFF
    pending := QuoInt(code, 1024) = 54;                            # D800 to DBFF
    if code < 128 then
      Add(text, CharInt(code));
    else
      known := First(H3C.lookalikes, c -> c.code = code);
      if known = fail then Add(text, '?'); else Append(text, known.ascii); fi;
    fi;
  od;
  if pending then return fail; fi;
  return text;
end;

# The text in lower case, with every line ended by \n; or fail for broken UTF-16.
H3C.PlainText := function(bytes)
  local text, c;
  if   StartsWith(bytes, "\377\376")     then text := H3C.FromUtf16(bytes, [1, 256]);
  elif StartsWith(bytes, "\376\377")     then text := H3C.FromUtf16(bytes, [256, 1]);
  elif StartsWith(bytes, "\357\273\277") then text := bytes{[4 .. Length(bytes)]};
  else text := bytes;
  fi;
  if text = fail then return fail; fi;
  for c in H3C.lookalikes do text := ReplacedString(text, c.utf8, c.ascii); od;
  text := ReplacedString(ReplacedString(text, "\r\n", "\n"), "\r", "\n");
  return Concatenation(LowercaseString(text), "\n");
end;

# The integer in a field, or fail. Int takes digits and nothing else, but for a minus sign.
H3C.Integer := function(field)
  local digits, value;
  digits := field;
  if field[1] = '+' or field[1] = '-' then
    digits := field{[2 .. Length(field)]};
    if digits = "" or digits[1] = '-' then return fail; fi;
  fi;
  if Length(digits) > H3C.limits.digits then return fail; fi;
  value := Int(digits);
  if value <> fail and field[1] = '-' then return -value; fi;
  return value;
end;

# Calls Take(number, fields) for each line that has fields, until it returns a fault.
H3C.EachLine := function(text, Take)
  local line, start, stop, content, fields, result;
  line := 0;
  stop := 0;
  while stop < Length(text) do
    line := line + 1;
    start := stop + 1;
    stop := Position(text, '\n', stop);
    content := text{[start .. stop - 1]};
    if '\000' in content then
      return H3C.Text(["line ", line, ": a NUL character: this is a binary file, or UTF-16 ",
                       "without a byte-order mark"]);
    fi;
    if '#' in content then content := content{[1 .. Position(content, '#') - 1]}; fi;
    fields := SplitString(content, "", " \t");
    if fields <> [] then
      result := Take(line, fields);
      if result <> true then return H3C.Text(["line ", line, ": ", result]); fi;
    fi;
  od;
  return true;
end;
