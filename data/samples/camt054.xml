<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.054.001.08">
 <BkToCstmrDbtCdtNtfctn>
  <GrpHdr>
   <MsgId>M54-0304</MsgId>
   <CreDtTm>2026-03-05T06:00:00+01:00</CreDtTm>
  </GrpHdr>
  <Ntfctn>
   <Id>R54-0304</Id>
   <Acct>
    <Id>
     <IBAN>FR7699901000110001234567845</IBAN>
    </Id>
    <Ccy>EUR</Ccy>
    <Ownr>
     <Nm>ATELIER BRUMELLE</Nm>
    </Ownr>
   </Acct>
   <Ntry>
    <Amt Ccy="EUR">420.00</Amt>
    <CdtDbtInd>CRDT</CdtDbtInd>
    <Sts>
     <Cd>BOOK</Cd>
    </Sts>
    <BookgDt>
     <Dt>2026-03-04</Dt>
    </BookgDt>
    <ValDt>
     <Dt>2026-03-04</Dt>
    </ValDt>
    <AcctSvcrRef>B-0304-4</AcctSvcrRef>
    <BkTxCd>
     <Domn>
      <Cd>PMNT</Cd>
      <Fmly>
       <Cd>RCDT</Cd>
       <SubFmlyCd>ESCT</SubFmlyCd>
      </Fmly>
     </Domn>
    </BkTxCd>
    <NtryDtls>
     <Btch>
      <NbOfTxs>3</NbOfTxs>
     </Btch>
     <TxDtls>
      <Refs>
       <EndToEndId>FA-12</EndToEndId>
      </Refs>
      <Amt Ccy="EUR">150.00</Amt>
      <CdtDbtInd>CRDT</CdtDbtInd>
      <RltdPties>
       <Dbtr>
        <Pty>
         <Nm>LUCIE ORSANNE</Nm>
        </Pty>
       </Dbtr>
      </RltdPties>
      <RmtInf>
       <Ustrd>FACTURE 12</Ustrd>
      </RmtInf>
     </TxDtls>
     <TxDtls>
      <Refs>
       <EndToEndId>FA-13</EndToEndId>
      </Refs>
      <Amt Ccy="EUR">100.00</Amt>
      <CdtDbtInd>CRDT</CdtDbtInd>
      <RltdPties>
       <Dbtr>
        <Pty>
         <Nm>VIAJES SOLDEMAR</Nm>
        </Pty>
       </Dbtr>
      </RltdPties>
      <RmtInf>
       <Ustrd>FACTURE 13</Ustrd>
      </RmtInf>
     </TxDtls>
     <TxDtls>
      <Refs>
       <EndToEndId>FA-14</EndToEndId>
      </Refs>
      <Amt Ccy="EUR">170.00</Amt>
      <CdtDbtInd>CRDT</CdtDbtInd>
      <RltdPties>
       <Dbtr>
        <Pty>
         <Nm>TALLERES ALMORIZ</Nm>
        </Pty>
       </Dbtr>
      </RltdPties>
      <RmtInf>
       <Ustrd>FACTURE 14</Ustrd>
      </RmtInf>
     </TxDtls>
    </NtryDtls>
    <AddtlNtryInf>REMISE GROUPEE</AddtlNtryInf>
   </Ntry>
  </Ntfctn>
 </BkToCstmrDbtCdtNtfctn>
</Document>
