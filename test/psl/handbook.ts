// The properties of Ben-David and Orni, "Property-by-Example Guide: a Handbook of PSL Examples", by their numbers.
// Brackets that the printed text loses are put back, and recurring conditions are named here to keep the table short.

const ENDS = "(END || STOP || ERROR)";
const WHOLE = "!DATA_OUT[34] && !DATA_OUT[37]";
const ACTIVE = "rose(ENABLE) && STATE==active1";
const STATUS = "{STATUS_VALID[->]} && {STOP[=0]; true}";
const TAGGED = "BYTES_COUNTER[15:0]==16 && STATE==data && TAGGED_PACKET_MODE";
const BAD = "STATE==data && DATA_IN[63] && (DATA_IN[7:0] == RESERVED[7:0]) && !STATUS_VALID";
const FLAGGED = "STATUS_VALID && (DATA_OUT[41] || DATA_OUT[34] || DATA_OUT[37])";
const COUNTED = "STATE==active2 && BYTES_COUNTER[15:0]==val[15:0]";
const SIZED = "FRAME_BYTES[15:0]==val[15:0] || DATA_OUT[34] || DATA_OUT[37]";
const READY = "{(!READ && !WRITE)[*]; READY}!";

export const PREAMBLE = `
  input [1:0] STATE;
  input [2:0] DI, DO;
  localparam data = 0, active1 = 1, active2 = 2;
  endpoint INSTARTSV = {START && !STATUS_VALID; (!STATUS_VALID)[*]; true};
  endpoint FUSED = {{START} : {(!STATUS_VALID)[+]}; true};
  endpoint REQ_END = {REQ; [+]};
  endpoint DOUT_END(const d) = {(DO==d)[*3]};
  property frame_bytes_is_valid = (STATUS_VALID && ${WHOLE});
  property long_frame_received = STATUS_VALID && DATA_OUT[36] && ${WHOLE};
  property ResultAfterN(boolean START; const n; property RESULT) = always (START -> next[n] (RESULT));
  sequence good_comp_reception = {START && COMP_DATA_EN; !COMP_DATA_EN && GOOD_COMP};
  sequence bad_comp_reception = {START && COMP_DATA_EN; !COMP_DATA_EN && !GOOD_COMP};
  sequence DATA_TRANS(const k, n) = {{READ[=k]} && {WRITE[=n]}};`;

const table = `
  2.1     {RST[+]} |-> {!START && !END && !RDY}
  2.1.A   always {RST} |-> {!START && !END && !RDY}
  2.2.A   always (START -> next (!START))
  2.2.B   always (STATUS_VALID -> next (!STATUS_VALID))
  2.2.C   always (ERROR -> next (!ERROR))
  2.2.D   never {ERROR[*2]}
  2.3     always (END -> next (!END || (END && START && RDY)))
  2.3.A   always (END -> next (!END || (START && RDY)))
  2.3.B   always (END -> next (END -> (START && RDY)))
  2.4     always (ERROR && RDY -> next (!ERROR || !RDY))
  2.4.A   always (ERROR && RDY -> next (!ERROR && !RDY))
  2.5     {!START[+]} |-> {!END}
  2.5.A   START before END
  2.6     !RDY until START
  2.6.A   !RDY until! START
  2.7     always (START -> (RDY until_ ${ENDS}))
  2.7.A   always (START -> (RDY until ${ENDS}))
  2.8     always (${ENDS} -> next (!RDY until START))
  2.8.A   always {END || STOP || ERROR} |=> {!RDY[*]; START}
  2.9     always (${ENDS} -> RDY)
  2.9.ABC (always (END -> RDY)) && (always (STOP -> RDY)) && (always (ERROR -> RDY))
  2.10    EF (RDY && ${ENDS})
  2.10.A  eventually! (RDY && ${ENDS})
  2.11    {[*]; STOP && !STATUS_VALID} |=> {!RDY && !END && !START && STATUS_VALID}
  2.11.A  always ((STOP && !STATUS_VALID) -> next (!RDY && !END && !START && STATUS_VALID))
  2.12    (START before STATUS_VALID)
  2.12.A  (START before! STATUS_VALID)
  2.13    always ((END || STATUS_VALID) -> !ERROR)
  2.13.A  (ERROR -> (!END && !STATUS_VALID))
  2.14    always (END -> next (START before ERROR))
  2.14.A  never {END; {(!START)[*]; START; true} && {ERROR[=1]}}
  2.15    never (STATUS_VALID && (START || END))
  2.15.A  always (STATUS_VALID -> (!START && !END))
  2.16    always (!START && !STATUS_VALID && END -> next (STATUS_VALID before START))
  2.16.A  always (!START && !STATUS_VALID && END -> next (!START until_ STATUS_VALID))
  2.17    always (!START && STATUS_VALID -> next (!STATUS_VALID until START))
  2.17.A  never {{START[=0]} && {STATUS_VALID[=2]}}
  2.18    {[*]; STATUS_VALID; !START[*]} |=> {!ERROR}
  2.18.A  never {STATUS_VALID; {{START[=0]} | {START[->]}} && {ERROR[=1]}}
  2.18.B  always (STATUS_VALID -> next(!ERROR until_ START))
  2.19    always (probe <-> INSTARTSV)
  2.19.A  always (probe <-> FUSED)
  2.20    always (!INSTARTSV -> !ERROR)
  2.20.A  always {ERROR} |-> {START && !STATUS_VALID; (!STATUS_VALID)[*]; true}
  2.21    always (END -> (START || INSTARTSV))
  2.21.A  always (END -> INSTARTSV)
  2.22    {[*]; STATUS_VALID; !START[*]} |=> {!END || START}
  2.22.A  never {STATUS_VALID; {START[=0]} && {END[=1]}}
  2.22.B  always (STATUS_VALID -> next (!END until START))
  2.23    {[*]; fell(RST); [*2]} |-> {IDLE}
  2.23.A  always (fell(RST) -> next[2](IDLE))
  2.24    {[*]; !RST && ENABLE && !IDLE} |=> {!IDLE}
  2.24.A  always ((!RST && ENABLE) -> next (!rose(IDLE)))
  2.25    {[*]; !ENABLE[+]; START && !ENABLE; !ENABLE} |-> {!START}
  2.25.A  {[*]; {(!ENABLE)[*3:inf]} && {[*]; true; START; true}} |-> {!START}
  2.26    {[*]; {${ACTIVE}; (${ACTIVE})[ -> ]} && {START[=0]}} |=> {[*0:2]; START}
  2.26.A  {[*]; {${ACTIVE}; !(${ACTIVE})[*]; ${ACTIVE}} && {(!START)[*]}} |=> {[*0:2]; START}
  2.27    {END[=3]} |-> {false}
  2.27.A  {END[=3]}(false)
  2.28    {[*]; STOP && !STATUS_VALID; true} |-> {STATUS_VALID && !DATA_OUT[32] && DATA_OUT[34]}
  2.28.A  always ((STOP && !STATUS_VALID) -> next (STATUS_VALID && !DATA_OUT[32] && DATA_OUT[34]))
  2.29    never(STATUS_VALID && DATA_OUT[38] && DATA_OUT[39])
  2.29.A  always (STATUS_VALID -> !(DATA_OUT[38] && DATA_OUT[39]))
  2.30    always (STATUS_VALID && (DATA_OUT[38] || DATA_OUT[39]) -> !DATA_OUT[32])
  2.31    always (STATUS_VALID && LARGE_PACKET_MODE && FRAME_BYTES[15:0]>8000 -> ((!DATA_OUT[32] && DATA_OUT[37]) || DATA_OUT[34]))
  2.32.A  always (STATUS_VALID && DATA_OUT[44] && ${WHOLE} -> FRAME_BYTES[15:0] < 64)
  2.32.B  always (STATUS_VALID && DATA_OUT[45] && ${WHOLE} -> FRAME_BYTES[15:0] > 63 && FRAME_BYTES[15:0] < 128)
  2.32.C  always (STATUS_VALID && DATA_OUT[46] && ${WHOLE} -> FRAME_BYTES[15:0] > 127)
  2.32.D  always (frame_bytes_is_valid && DATA_OUT[44] -> FRAME_BYTES[15:0] < 64)
  2.32.E  always (frame_bytes_is_valid && DATA_OUT[45] -> FRAME_BYTES[15:0]>63 && FRAME_BYTES[15:0] < 128)
  2.32.F  always (frame_bytes_is_valid && DATA_OUT[46] -> FRAME_BYTES[15:0] >127)
  2.33    {[*]; START && COMP_DATA_EN; !COMP_DATA_EN && GOOD_COMP; ${STATUS}} |-> {!DATA_OUT[33]}
  2.33.A  {[*]; {good_comp_reception}; ${STATUS}} |-> {!DATA_OUT[33]}
  2.34    {[*]; START && COMP_DATA_EN; !COMP_DATA_EN && !GOOD_COMP; ${STATUS}} |-> {DATA_OUT[33]}
  2.34.A  {[*]; {bad_comp_reception}; ${STATUS}} |-> {DATA_OUT[33]}
  2.35    always ((${TAGGED}) -> next_event(STATUS_VALID)(DATA_OUT[54] || DATA_OUT[34] || DATA_OUT[37]))
  2.35.A  always {${TAGGED}; STATUS_VALID[->]} |-> {DATA_OUT[54] || DATA_OUT[34] || DATA_OUT[37]}
  2.36    {[*]; ${BAD}; !(${FLAGGED})[*3]} |-> {false}
  2.36.A  {[*]; ${BAD}} |=> {[*0:2]; ${FLAGGED}}
  2.36.B  always ((${BAD}) -> next_e[1:3] (${FLAGGED}))
  2.37    forall counter_val[15:0] in boolean : forall data_val[31:0] in boolean : always((STATE==data && BYTES_COUNTER[15:0]==counter_val[15:0] && DATA_IN[31:0] == data_val[31:0]) -> next_event (SAVED_BYTES_COUNTER[15:0]==counter_val[15:0]) (DATA_OUT[31:0]==data_val[31:0]))
  2.38    forall val[15:0] in boolean : always (${COUNTED}) -> next_event (STATUS_VALID)(${SIZED})
  2.38.A  forall val[15:0] in boolean : always {${COUNTED}; STATUS_VALID[->]} |-> {${SIZED}}
  2.39    always (STATE==active1 -> eventually! (STATE==active2)); fairness STATE!=data
  2.40    always (STATUS_VALID && DATA_OUT[36] && ${WHOLE} -> last_length[15:0] > 2000)
  2.40.A  always (long_frame_received -> last_length[15:0] > 2000)
  2.41    EF (!RST && ENABLE)
  2.42    EF (!RST && ENABLE && !IDLE)
  2.42.A  always (fell(RST) -> EF (ENABLE && !IDLE))
  2.43    {[*]; !RST && ENABLE; [*]; !IDLE} |-> {false}
  2.43.A  always (!RST && ENABLE -> next always IDLE)
  3.1     always (ACK -> prev(REQ,3))
  3.1.A   always (ACK -> prev(prev(prev(REQ))))
  3.2     always (ACK -> REQ_END)
  3.3     forall d in {0:7}: {{READ && DI==d}; !WRITE[*]; WRITE[*3]} |-> {DOUT_END(d)}
  3.3.A   forall d in {0:7}: never {{{READ && DI==d}; !WRITE[*]; WRITE[*3]} && {[*]; (DO!=d)[*1..3]}}
  3.4     ({[*]; REQ[*3]} |=> {ACK}) @ VALID
  3.4.A   {[*]; (REQ && VALID)[=3]; VALID[->]} |-> {ACK}
  3.5     {[*]; {READ[=3]} && {WRITE[=2]}} |=> ${READY}
  3.5.A   {[*]; {READ[*3]} & {WRITE[*2]}} |=> ${READY}
  3.6     {[*]; DATA_TRANS(3, 2)} |=> ${READY}
  3.6.A   {[*]; {READ[=3]} && {WRITE[=2]}} |=> ${READY}
  3.8     always ((REQ -> F (ACK)) abort INTERRUPT)
  3.8.A   (always (REQ -> F (ACK))) abort INTERRUPT
  3.9     always {TRANS_START; !TRANS_END[*]; TRANS_END} abort RETRY |-> {true; VALID}
  3.9.A   always {{TRANS_START; !TRANS_END[*]; TRANS_END} && {RETRY[=0]}} |-> {true; VALID}
  3.10    ResultAfterN(WRITE_REQ, 3, (eventually! ACK))
  3.10.A  always (WRITE_REQ -> next[3] (eventually! ACK))
  3.11    always (!(READ && WRITE))
  3.11.A  (!(READ && WRITE))
  3.12    {[*]; {REQ}: {!ACK[*]; ACK}} |=> {!REQ}
  3.12.A  {[*]; {REQ & !ACK; !ACK[*]; ACK} | {REQ & ACK}} |=> {!REQ}`;

export const PROPERTIES = Object.fromEntries(
  Array.from(table.matchAll(/^ +(\S+) +(.*)$/gm), ([, id, text]) => [id, text]),
);
