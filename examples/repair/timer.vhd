-- Counts down from `length` after `start`, and then raises `done` for one cycle.
-- It has a bug: it counts the wrong way.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity timer is
  port (
    clk, start : in  std_logic;
    length     : in  unsigned(3 downto 0);
    busy, done : out std_logic
  );
end entity;

architecture rtl of timer is
  type phase is (idle, running, finished);
  signal state : phase := idle;
  signal left  : unsigned(3 downto 0) := "0000";
begin
  process (clk) begin
    if rising_edge(clk) then
      case state is
        when idle =>
          if start = '1' then
            left  <= length;
            state <= running;
          end if;
        when running =>
          left <= left + 1;  -- one step a cycle
          if left = 0 then
            state <= finished;
          end if;
        when finished =>
          state <= idle;
      end case;
    end if;
  end process;

  busy <= '1' when state = running else '0';
  done <= '1' when state = finished else '0';
end architecture;
