# From the bytes of a file to its records. Only the form is judged here: a function that finds a
# fault returns it as a string. The text is split and compared, never evaluated.

H3C.limits := rec(bytes := 64 * 2^20, moves := 10000, points := 1000, digits := 1000);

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

# Strings and numbers, joined into a message. A long one is cut short, and ? hides odd bytes.
H3C.Text := parts -> Concatenation(List(parts, String));
H3C.Short := function(value)
  local text;
  text := String(value);
  if Length(text) > 40 then text := Concatenation(text{[1 .. 37]}, "..."); fi;
  return List(text, function(c) if c < ' ' or c > '~' then return '?'; fi; return c; end);
end;

# The integer in a field, or fail.
H3C.Integer := function(field)
  local digits;
  digits := field;
  if field[1] in "+-" then digits := field{[2 .. Length(field)]}; fi;
  if digits = "" or Length(digits) > H3C.limits.digits or not IsSubset("0123456789", digits) then
    return fail;
  fi;
  if field[1] = '-' then return -Int(digits); fi;
  return Int(digits);
end;

H3C.Letters := text -> List(text, c -> Position("stu", c));

# For each record of fixed size: its count of fields, and where its integers begin.
H3C.shapes := rec(type := [2, 3], move := [4, 4], point := [5, 2], c := [8, 2]);

# Adds one record to the certificate. Returns true, or the fault.
H3C.AddRecord := function(certificate, fields, line)
  local kind, name, shape, numbers, value;
  kind := fields[1];
  name := UppercaseString(kind);
  if not kind in ["c", "move", "point", "source", "target", "type"] then
    return H3C.Text(["unknown record '", H3C.Short(name), "'"]);
  elif kind in ["source", "target", "type"] and IsBound(certificate.(kind)) then
    return H3C.Text(["a second ", name, " record"]);
  elif kind in ["source", "target"] then
    certificate.(kind) := H3C.Letters(Concatenation(fields{[2 .. Length(fields)]}));
    if certificate.(kind) = [] or fail in certificate.(kind) then
      return H3C.Text([name, " needs a word in the letters s, t and u"]);
    fi;
    return true;
  fi;

  shape := H3C.shapes.(kind);
  if Length(fields) <> shape[1] then
    return H3C.Text([name, " takes ", shape[1] - 1, " field(s), not ", Length(fields) - 1]);
  fi;
  numbers := List(fields{[shape[2] .. shape[1]]}, H3C.Integer);
  if fail in numbers then
    return H3C.Text(["'", H3C.Short(fields[shape[2] - 1 + Position(numbers, fail)]),
                     "' is not an integer of at most ", H3C.limits.digits, " digits"]);
  fi;

  if kind = "c" then
    Add(certificate.records, rec(line := line, e := numbers[1], f := numbers[2],
                                 exponents := numbers{[3 .. 5]}, m := numbers[6], n := numbers[7]));
  elif kind = "point" then
    Add(certificate.points, rec(line := line, layer := numbers[1], point := numbers{[2 .. 4]}));
    if Length(certificate.points) > H3C.limits.points then
      return H3C.Text(["more than ", H3C.limits.points, " points"]);
    fi;
  elif kind = "move" then
    value := H3C.Letters(fields[3]);
    if not fields[2] in ["l", "r"] then
      return H3C.Text(["the side '", H3C.Short(fields[2]), "' is neither L nor R"]);
    elif Length(value) <> 2 or fail in value or value[1] = value[2] then
      return H3C.Text(["'", H3C.Short(fields[3]), "' is not two different letters of s, t and u"]);
    fi;
    Add(certificate.moves.(fields[2]),
        rec(line := line, pair := Set(value), position := numbers[1]));
    if Length(certificate.moves.(fields[2])) > H3C.limits.moves then
      return H3C.Text(["more than ", H3C.limits.moves, " moves in one path"]);
    fi;
  else
    certificate.type := First(H3C.types, type -> LowercaseString(type.name) = fields[2]);
    if certificate.type = fail then
      return H3C.Text(["unknown type '", H3C.Short(fields[2]),
                       "': the types are H3, A3, B3 and I2(2)xA1 to I2(6)xA1"]);
    fi;
  fi;
  return true;
end;

# The records in a string of bytes, or the first fault.
H3C.Parse := function(bytes)
  local text, certificate, line, start, stop, content, fields, added;
  if Length(bytes) > H3C.limits.bytes then return "the file is larger than 64 MiB"; fi;
  text := H3C.PlainText(bytes);
  if text = fail then return "the file has a UTF-16 byte-order mark, but is not valid UTF-16"; fi;

  certificate := rec(moves := rec(l := [], r := []), points := [], records := []);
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
      added := H3C.AddRecord(certificate, fields, line);
      if added <> true then return H3C.Text(["line ", line, ": ", added]); fi;
    fi;
  od;
  if bytes = "" then return "the file is empty"; fi;
  if not IsBound(certificate.source) then return "no SOURCE record"; fi;
  if not IsBound(certificate.target) then return "no TARGET record"; fi;
  if not IsBound(certificate.type) then certificate.type := H3C.types[1]; fi;
  return certificate;
end;

H3C.ReadCertificate := function(path)
  local stream, bytes;
  stream := InputTextFile(path);
  if stream = fail or IsDirectoryPath(path) then return "the file cannot be read"; fi;
  bytes := ReadAll(stream, H3C.limits.bytes + 1);
  CloseStream(stream);
  if bytes = fail then bytes := ""; fi;
  return H3C.Parse(bytes);
end;
