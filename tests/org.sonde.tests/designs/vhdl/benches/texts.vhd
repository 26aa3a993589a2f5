-- Strings, images, lines and files.
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; use std.textio.all;
entity texts is generic (name : string := "nobody"; rounds : positive := 2); end;
architecture bench of texts is
  type colour is (red, Green, blue);
  type table is array (0 to 99) of unsigned(7 downto 0);
  impure function load(path : string) return table is
    file f : text open read_mode is path;
    variable l : line;
    variable result : table := (others => x"00");
  begin
    for i in result'range loop
      exit when endfile(f);
      readline(f, l);
      hread(l, result(i));
    end loop;
    return result;
  end;
  constant rom : table := load("table.txt");

  function verdict(good : boolean) return string is begin
    if good then return "ok"; end if;
    return "not so good";
  end;
  function upper(s : string) return string is
    variable result : string(1 to s'length) := s;
  begin
    for i in result'range loop
      if result(i) >= 'a' and result(i) <= 'z' then
        result(i) := character'val(character'pos(result(i)) - 32);
      end if;
    end loop;
    return result;
  end;
  function padded(s : string; size : natural) return string is begin
    return (1 to size - s'length => '.') & s;
  end;
  procedure say(message : string) is
    variable l : line;
  begin
    write(l, now, right, 10); write(l, ": " & message); writeline(output, l);
  end;
  signal v : std_logic_vector(9 downto 0) := "10Z0011111";
  signal blank : std_logic_vector(4 downto 0);
  signal c : colour := Green;
  signal i : integer := -42;
begin
  process
    variable l, kept : line;
    file f : text;
    variable status : file_open_status;
    variable n, size : integer;
    variable x : real;
    variable t : time;
    variable b, good : boolean;
    variable ch : character;
    variable word : string(1 to 6);
    variable bits : std_logic_vector(5 downto 0);
  begin
    wait for 1500 ps;
    for k in 1 to rounds loop say("hello " & name & LF & integer'image(k)); end loop;
	report to_string(v) & " " & to_hstring(v) & " " & to_ostring(v) & " " & to_string(blank) & to_hstring(blank);
    report to_hstring(to_signed(i, 10)) & " " & colour'image(c) & to_string(c) & character'image('x') & bit'image('1');
    named : report upper(verdict(i > 0)) & padded(integer'image(i), 8) & verdict(i < 0) severity warning;
    assert i = 0 report "grösser" severity severity_level'val(i + 43);
    assert verdict(i < 0) = "ok" and integer'image(i) /= "42";
    assert i > 0;
    report to_hstring(rom(0)) & to_hstring(rom(i + 44)) & to_hstring(rom(99)) & to_string(integer'value("12") + i);
    write(l, i, left, 6); write(l, i > 0); write(l, ' '); write(l, v, right, 12); hwrite(l, v, field => 5);
    write(l, real(i) / 8.0, digits => 2); swrite(l, " s "); write(l, 0.25); write(l, now, unit => ps);
    kept := new string'(l.all);
    writeline(output, l);
    writeline(output, l);
    report kept(1 to 3) & kept(kept'high) & to_string(kept'length) & justify("j", left, 3) & "|";
    deallocate(kept);
    assert kept = null;

    file_open(status, f, "missing.txt", read_mode);
    report file_open_status'image(status);
    file_open(f, "written.txt", write_mode);
    write(l, string'(" 17 -2.5e1 3.5 ns TRUE xyzzy 01_1Z10 2A"));
    writeline(f, l);
    file_close(f);
    file_open(f, "written.txt", append_mode);
    write(f, "last" & LF);
    file_close(f);
    file_open(f, "written.txt");
    readline(f, l);
    read(l, n); read(l, x); read(l, t); read(l, b); read(l, ch); sread(l, word, size); read(l, bits);
    report to_string(n) & " " & real'image(x) & " " & to_string(t) & to_string(b) & ch & word(1 to size) & to_string(bits);
    hread(l, bits, good);
    report to_string(bits) & to_string(good);
    read(l, n, good);
    report to_string(good) & to_string(l'length);
    while not endfile(f) loop
      readline(f, l);
      case l.all(1) is when 'l' => write(output, l.all & "!" & LF); when others => null; end case;
    end loop;
    std.env.finish;
  end process;
end;
