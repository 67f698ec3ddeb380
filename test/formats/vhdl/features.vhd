-- One of each construct, to be compared with a simulator.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity divider is
  generic (N : integer := 2);
  port (a, b : in signed(N - 1 downto 0); quotient, modulus, rest : out signed(N - 1 downto 0));
end;

architecture rtl of divider is
  signal odd : signed(N - 1 downto 0);
begin
  odd <= (b(N - 1 downto 2) & "01");
  quotient <= shift_right(a, 1) / odd;
  modulus <= a mod odd;
  rest <= a rem odd;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity features is
  port (
    clk, rst, en : in std_logic;
    place : in unsigned(1 downto 0);
    d : in signed(3 downto 0);
    mask : in bit_vector(3 downto 0);
    masked : out bit_vector(3 downto 0);
    word, quotient, modulus, rest : out signed(3 downto 0);
    product : out signed(7 downto 0);
    wide : out std_logic_vector(39 downto 0);
    rising : out std_logic_vector(0 to 3);
    picked : out std_logic);
end;

architecture rtl of features is
  type words is array (0 to 3) of signed(3 downto 0);
  constant LIMIT : integer := 5;
  signal memory : words := (others => "0001");
  signal count : signed(3 downto 0) := "0010";
  signal unread : std_logic;
begin
  divide : entity work.divider generic map (4) port map (count, d, quotient, modulus, rest);

  process (clk, rst) begin
    if rst = '1' then
      count <= "0000";
    elsif rising_edge(clk) then
      case place is
        when "00" => count <= count + 1;
        when "01" => count <= d;
        when others => if count < d then count <= abs d; end if;
      end case;
    end if;
  end process;

  process (clk) begin
    if rising_edge(clk) then
      if en = '1' then memory(to_integer(place)) <= d; end if;
    end if;
  end process;

  word <= memory(to_integer(place));
  picked <= d(to_integer(place));
  product <= count * d;
  masked <= not mask xor "0110";
  wide <= x"123456789a" when count > LIMIT else (others => en);
  rising <= std_logic_vector(rotate_left(unsigned(d), to_integer(place)));
  unread <= en and rst;
end;
