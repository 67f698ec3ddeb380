-- A two-bit counter with one output for each value. With e2 low it counts up, or down while e1 is high; with e2 high
-- it loads 0, or 3 while e1 is high. It has a bug: nq1 should be the inverse of q1.
entity counter is
  port (clk, e1, e2 : in bit; a1, a2, a3, a4 : out bit);
end counter;

architecture rtl of counter is
  signal q1, q2 : bit := '0';  -- q1 is the high bit
  signal d1, d2, nq1, nq2 : bit;
begin
  d1 <= e1 when e2 = '1' else q1 xor q2 xor e1;
  d2 <= e1 when e2 = '1' else not q2;

  nq1 <= q1;
  nq2 <= not q2;

  a1 <= nq1 and nq2;
  a2 <= nq1 and q2;
  a3 <= q1 and nq2;
  a4 <= q1 and q2;

  process (clk)
  begin
    if clk'event and clk = '1' then
      q1 <= d1;
      q2 <= d2;
    end if;
  end process;
end rtl;
