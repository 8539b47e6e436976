# One process of gap/verify. Its parameters come as environment variables, so that no text from the
# user is read as GAP code. Its report on standard output ends in a line that only this file
# writes; without that line, gap/verify takes the worker for dead.
#
# GAPInfo.SystemEnvironment is not in GAP's manual, which has no other way to the environment.

Read(Concatenation(GAPInfo.SystemEnvironment.H3CERT_SOURCES, "/load.g"));

CallFuncList(function(env)
  local Say, options, result;
  Say := function(path, line)
    local stream;
    stream := OutputTextFile(path, true);
    if stream = fail then QuitGap(2); fi;  # the folder is gone, so nobody waits for this worker
    if line <> "" then WriteAll(stream, Concatenation(line, "\n")); fi;  # Print would wrap it
    CloseStream(stream);
  end;
  options := rec(mode := env.H3CERT_MODE, rounds := Int(env.H3CERT_ROUNDS),
                 share := List(SplitString(env.H3CERT_SHARE, "/"), Int));
  options.progress := function(line)
    if env.H3CERT_WORKER <> "1" and not StartsWith(line, "job") then line := ""; fi;
    Say(Concatenation(env.H3CERT_FOLDER, "/progress"), line);
  end;
  if env.H3CERT_SEED <> "" then options.seed := Int(env.H3CERT_SEED); fi;

  result := H3C.Verify(Concatenation(env.H3CERT_FOLDER, "/certificate"), options);
  if result.status < 2 then Perform(result.notes, function(note) Say("*stdout*", note); end); fi;
  if result.status = 0 then result.verdict := result.statement; fi;
  Say("*stdout*", result.verdict);
  Say("*stdout*", H3C.Text(["end of share ", env.H3CERT_SHARE, ", status ", result.status]));
end, [GAPInfo.SystemEnvironment]);

QuitGap(0);
