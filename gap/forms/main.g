# The process of gap/forms/verify. Its parameters come as environment variables, so that no text from
# the user is read as GAP code. Without the last line that it writes, it is taken for dead.

Read(Concatenation(GAPInfo.SystemEnvironment.H3CERT_SOURCES, "/load.g"));

CallFuncList(function(env)
  local Say, result;
  Say := function(path, line)
    local stream;
    stream := OutputTextFile(path, true);
    WriteAll(stream, Concatenation(line, "\n"));  # unlike Print, this never wraps a line
    CloseStream(stream);
  end;
  result := H3F.Verify(env.H3CERT_FILE, function(line)
    if env.H3CERT_QUIET = "" then Say("*errout*", line); fi;
  end);
  Say("*stdout*", result.verdict);
  Say("*stdout*", H3C.Text(["end, status ", result.status]));
end, [GAPInfo.SystemEnvironment]);

QuitGap(0);
