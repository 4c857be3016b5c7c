<?xml version="1.0" encoding="UTF-8"?>
<!--
  ICCD's scheda F, versions 2 to 4. See docs/formats/iccd.md.

  The national catalogue nests a field by its name (AU/AUF/AUFN), Fondazione Zeri by heading
  (PARAGRAFO/RIPETIZIONE/AUFN). In both, a name is unique and the fields of one statement are
  siblings, so the templates match the fields and ignore what is around them.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:key name="field" match="*[not(*) and normalize-space()]" use="name()"/>

  <xsl:variable name="upper" select="'ABCDEFGHIJKLMNOPQRSTUVWXYZ'"/>
  <xsl:variable name="lower" select="'abcdefghijklmnopqrstuvwxyz'"/>
  <!-- Version 4 has one AUT for all authors. Before it, AUT made the work that is shown. -->
  <xsl:variable name="version-4" select="starts-with(/*/@version, '4')
                                         or not(/*/@version) and (//AMB or //AUTP and not(//AUFN | //AUFB | //PARAGRAFO))"/>
  <xsl:variable name="artists" select="key('field', 'AUTN')[not($version-4)
      or ../AUTR[contains(., 'opera') or contains(., 'soggetto') or contains(
          '|pittore|scultore|architetto|disegnatore|incisore|miniatore|orafo|ceramista|mosaicista|',
          concat('|', translate(normalize-space(), $upper, $lower), '|'))]]"/>
  <xsl:variable name="number" select="translate(normalize-space(concat(
      key('field', 'NCTR'), key('field', 'NCTN'), key('field', 'NCTS'))), ' ', '')"/>
  <xsl:variable name="part" select="normalize-space(key('field', 'RVEL'))"/>
  <xsl:variable name="code">
    <xsl:if test="key('field', 'NCTN')">
      <xsl:value-of select="$number"/>
      <xsl:if test="$part"><xsl:value-of select="concat('-', $part)"/></xsl:if>
    </xsl:if>
  </xsl:variable>
  <xsl:variable name="private-owner"
                select="key('field', 'CDGG')[contains(translate(., $upper, $lower), 'privat')]"/>

  <xsl:template match="/">
    <record key="{*/@sercdf}{substring($code, 1 div not(normalize-space(*/@sercdf)))}">
      <xsl:call-template name="institution"/>
      <xsl:call-template name="identifiers"/>
      <xsl:call-template name="titles"/>
      <xsl:call-template name="level"/>
      <xsl:call-template name="dates"/>
      <xsl:call-template name="place"/>
      <xsl:call-template name="copy"/>
      <xsl:call-template name="work-shown"/>
      <xsl:apply-templates select="*//*[not(*)][normalize-space()]"/>
      <work_type>fotografia</work_type>
      <language>it</language>
    </record>
  </xsl:template>

  <!-- ESC is a code in the national catalogue. Before version 4, LDCM is a collection's name. -->
  <xsl:template name="institution">
    <xsl:variable name="agency" select="key('field', 'ESC')[contains(normalize-space(), ' ')]"/>
    <xsl:variable name="keeper" select="key('field', 'LDCM')"/>
    <xsl:variable name="owner" select="key('field', 'CDGS')"/>
    <institution>
      <xsl:choose>
        <xsl:when test="$agency"><xsl:value-of select="$agency"/></xsl:when>
        <xsl:when test="$private-owner"/>
        <xsl:when test="$keeper and ($version-4 or not($owner))"><xsl:value-of select="$keeper"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="$owner"/></xsl:otherwise>
      </xsl:choose>
    </institution>
  </xsl:template>

  <!-- 1. Identifier -->

  <xsl:template name="identifiers">
    <xsl:for-each select="key('field', 'INVN')">
      <identifier><xsl:value-of select="."/></identifier>
    </xsl:for-each>
    <identifier><xsl:value-of select="$code"/></identifier>
  </xsl:template>

  <xsl:template match="ACC | ACCC">
    <other_identifier><xsl:value-of select="."/></other_identifier>
  </xsl:template>

  <!-- 2. Title -->

  <xsl:template name="titles">
    <xsl:for-each select="key('field', 'SGLT')">
      <title type="original"><xsl:value-of select="."/></title>
    </xsl:for-each>
    <xsl:for-each select="key('field', 'SGLA')">
      <title type="constructed"><xsl:value-of select="."/></title>
    </xsl:for-each>
    <xsl:if test="not(key('field', 'SGLT') or key('field', 'SGLA'))">
      <title type="constructed"><xsl:value-of select="key('field', 'SGTI')"/></title>
    </xsl:if>
    <xsl:for-each select="key('field', 'SGLL')">
      <title type="alternative"><xsl:value-of select="."/></title>
    </xsl:for-each>
  </xsl:template>

  <!-- 3, 4. Level and whole. RVEL is 0 for a complex object, and 1, 2, 2.1 ... for its parts. -->

  <xsl:template name="level">
    <xsl:choose>
      <xsl:when test="$part = '0' or not($part) and key('field', 'OGCT')[contains(., 'insieme')]">
        <level>series</level>
        <level_term><xsl:value-of select="key('field', 'OGTT') | key('field', 'OGTS')"/></level_term>
      </xsl:when>
      <xsl:otherwise><level>item</level></xsl:otherwise>
    </xsl:choose>
    <part_of>
      <xsl:choose>
        <xsl:when test="contains($part, '.')">
          <xsl:value-of select="concat($number, '-')"/>
          <xsl:call-template name="level-above"><xsl:with-param name="level" select="$part"/></xsl:call-template>
        </xsl:when>
        <xsl:when test="$part and $part != '0'"><xsl:value-of select="concat($number, '-0')"/></xsl:when>
        <xsl:when test="/SCHEDA/PARAGRAFO"><xsl:value-of select="key('field', 'LDCM')"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="key('field', 'UBFP')"/></xsl:otherwise>
      </xsl:choose>
    </part_of>
  </xsl:template>

  <xsl:template name="level-above">
    <xsl:param name="level"/>
    <xsl:variable name="rest" select="substring-after($level, '.')"/>
    <xsl:value-of select="substring-before($level, '.')"/>
    <xsl:if test="contains($rest, '.')">
      <xsl:text>.</xsl:text>
      <xsl:call-template name="level-above"><xsl:with-param name="level" select="$rest"/></xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- 5, 7. Agents, and the maker of the work shown -->

  <xsl:template match="AUFN | AUFB">
    <agent role="photographer" role_term="{../AUFR}" dates="{../AUFA[current()/self::AUFN]}">
      <xsl:if test="self::AUFB"><xsl:attribute name="kind">organisation</xsl:attribute></xsl:if>
      <xsl:call-template name="name"><xsl:with-param name="grounds" select="../AUFS | ../AUFM"/></xsl:call-template>
    </agent>
  </xsl:template>

  <xsl:template match="AUTN">
    <xsl:variable name="artist" select="count(. | $artists) = count($artists)"/>
    <xsl:element name="{substring('depicted', 1 div $artist)}{substring('agent', 1 div not($artist))}">
      <xsl:choose>
        <xsl:when test="$artist"><xsl:attribute name="role">object_creator</xsl:attribute></xsl:when>
        <xsl:when test="not(normalize-space(../AUTR)) or starts-with(normalize-space(../AUTR), 'fotografo')">
          <xsl:attribute name="role">photographer</xsl:attribute>
        </xsl:when>
        <xsl:otherwise><xsl:attribute name="role"><xsl:value-of select="../AUTR"/></xsl:attribute></xsl:otherwise>
      </xsl:choose>
      <xsl:attribute name="role_term"><xsl:value-of select="../AUTR"/></xsl:attribute>
      <xsl:attribute name="dates"><xsl:value-of select="../AUTA[not(../AUTP = 'E')]"/></xsl:attribute>
      <xsl:if test="../AUTP = 'P'"><xsl:attribute name="kind">person</xsl:attribute></xsl:if>
      <xsl:if test="../AUTP = 'E'"><xsl:attribute name="kind">organisation</xsl:attribute></xsl:if>
      <xsl:call-template name="name">
        <xsl:with-param name="grounds" select="../AUTS | ../AUTM | ../AUTB"/>
      </xsl:call-template>
    </xsl:element>
  </xsl:template>

  <xsl:template match="PDFN | PDFB">
    <agent role="{../PDFR}" default_role="other">
      <xsl:if test="self::PDFB"><xsl:attribute name="kind">organisation</xsl:attribute></xsl:if>
      <xsl:call-template name="name"><xsl:with-param name="grounds" select="../PDFM"/></xsl:call-template>
    </agent>
  </xsl:template>

  <xsl:template match="CMMN">
    <agent role="committente"><xsl:value-of select="."/></agent>
  </xsl:template>

  <!-- A private owner's name is personal data. -->
  <xsl:template match="CDGS">
    <xsl:choose>
      <xsl:when test="$private-owner"><admin_note><xsl:call-template name="statement"/></admin_note></xsl:when>
      <xsl:when test="contains(../CDGG, 'detenzione')">
        <note><xsl:value-of select="concat(../CDGG, ': ', .)"/></note>
      </xsl:when>
      <xsl:otherwise><agent role="owner" kind="organisation"><xsl:value-of select="."/></agent></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- A qualifier in angle brackets tells namesakes apart: "Anonimo <1901-1925>". -->
  <xsl:template name="name">
    <xsl:param name="grounds"/>
    <xsl:attribute name="comment">
      <xsl:call-template name="join"><xsl:with-param name="values" select="$grounds"/></xsl:call-template>
    </xsl:attribute>
    <xsl:if test="normalize-space() = 'Anonimo' or starts-with(normalize-space(), 'Anonimo ')">
      <xsl:attribute name="unknown">true</xsl:attribute>
    </xsl:if>
    <xsl:value-of select="translate(., '&lt;>', '()')"/>
  </xsl:template>

  <!-- 6, 8, 9. Description, subjects and classification -->

  <xsl:template match="SGTD">
    <description><xsl:value-of select="."/></description>
  </xsl:template>

  <xsl:template match="SGTI | THSD | OGTDOA | CTG">
    <subject scheme="{self::THSD/../THST}"><xsl:value-of select="translate(., '&lt;>', '()')"/></subject>
  </xsl:template>

  <xsl:template match="DESI">
    <classification scheme="Iconclass"><xsl:value-of select="."/></classification>
  </xsl:template>

  <!-- 10. Motif date: LRD is the date of the shot, DT that of the object in hand. -->

  <xsl:template name="dates">
    <xsl:choose>
      <xsl:when test="key('field', 'LRD')[translate(., '0123456789IVX', '') != .]">
        <motif_date><xsl:value-of select="key('field', 'LRD')"/></motif_date>
      </xsl:when>
      <xsl:otherwise><motif_date><xsl:call-template name="object-date"/></motif_date></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="object-date">
    <xsl:variable name="from" select="key('field', 'DTSI')[1][not(starts-with(., '0000'))]"/>
    <xsl:variable name="to" select="key('field', 'DTSF')[1][not(starts-with(., '0000'))]"/>
    <xsl:variable name="validity" select="key('field', 'DTSV')[1] | key('field', 'DTSL')[1]"/>
    <xsl:variable name="one" select="$from and not($to != $from) or $to and not($from)"/>
    <xsl:variable name="ante" select="boolean($validity[contains(., 'ante')])"/>
    <xsl:variable name="post" select="boolean($validity[contains(., 'post')])"/>
    <xsl:attribute name="comment">
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="key('field', 'DTM') | key('field', 'DTMM')
                                              | key('field', 'DTMS') | key('field', 'DTT')"/>
      </xsl:call-template>
    </xsl:attribute>
    <xsl:if test="$validity[contains(., 'ca') or contains(., '?')]">
      <xsl:attribute name="approximate">true</xsl:attribute>
    </xsl:if>
    <xsl:choose>
      <xsl:when test="$one and $ante and not($post)">ante <xsl:value-of select="$from | $to"/></xsl:when>
      <xsl:when test="$one and $post and not($ante)">post <xsl:value-of select="$from | $to"/></xsl:when>
      <xsl:when test="$one"><xsl:value-of select="$from | $to"/></xsl:when>
      <xsl:when test="$from">
        <xsl:attribute name="from"><xsl:value-of select="$from"/></xsl:attribute>
        <xsl:attribute name="to"><xsl:value-of select="$to"/></xsl:attribute>
      </xsl:when>
      <xsl:when test="key('field', 'DTZG')">
        <xsl:variable name="period" select="key('field', 'DTZG')[1]"/>
        <xsl:if test="not(translate(normalize-space($period), 'IVX/- ', ''))">sec. </xsl:if>
        <xsl:value-of select="concat($period, ' ', $period/../DTZS)"/>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- 11. Place of the shot, from the locality up to the country. A province is only a code. -->

  <xsl:template name="place">
    <xsl:for-each select="//*[LRCS or LRCR or LRCC or LRCL or LRCE or LRA]">
      <place>
        <xsl:for-each select="(LRCS | LRCR | LRCC | LRCL | LRCE | LRA)[not(contains(
            '||nr|n.r.|nr (recupero pregresso)|', concat('|', translate(normalize-space(), $upper, $lower), '|')))]">
          <xsl:sort select="position()" data-type="number" order="descending"/>
          <xsl:if test="position() > 1">, </xsl:if>
          <xsl:choose>
            <xsl:when test=". = 'ITALIA'">Italia</xsl:when>
            <xsl:otherwise><xsl:value-of select="normalize-space()"/></xsl:otherwise>
          </xsl:choose>
        </xsl:for-each>
      </place>
    </xsl:for-each>
  </xsl:template>

  <!-- 12. Notes -->

  <xsl:template match="NSC | OSS | DES | DESO | DSO | DESS">
    <note><xsl:value-of select="."/></note>
  </xsl:template>

  <xsl:template match="SGLS"><note>Specifiche del titolo: <xsl:value-of select="."/></note></xsl:template>
  <xsl:template match="LRO"><note>Occasione: <xsl:value-of select="."/></note></xsl:template>
  <xsl:template match="ROFI"><note>Negativo: <xsl:value-of select="."/></note></xsl:template>

  <xsl:template match="ISRI | ISEI">
    <note>
      <xsl:value-of select="concat('Iscrizione: ', .)"/>
      <xsl:for-each select="(../ISRP | ../ISEP)[normalize-space()]">
        <xsl:value-of select="concat(' (', normalize-space(), ')')"/>
      </xsl:for-each>
    </note>
  </xsl:template>

  <xsl:template match="ISEZ | STMD | STMI[not(../STMD)]">
    <note>Stemmi, marchi, timbri: <xsl:value-of select="."/></note>
  </xsl:template>

  <xsl:template match="BIL | BIBM | BIBA[not(../BIBM)] | BSET">
    <note>
      <xsl:text>Bibliografia: </xsl:text>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select=". | ../*[not(current()/self::BIL) and contains(
            ' BIBG BIBT BIBD BIBN BIBW BSEA BSED BSEI ', concat(' ', name(), ' '))]"/>
        <xsl:with-param name="separator" select="', '"/>
      </xsl:call-template>
    </note>
  </xsl:template>

  <xsl:template match="MSTT">
    <note>
      <xsl:text>Mostra: </xsl:text>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select=". | ../MSTL | ../MSTD | ../MSTS"/>
      </xsl:call-template>
    </note>
  </xsl:template>

  <xsl:template match="PRCM | PRCD[not(../PRCM)] | PRCN[not(../PRCM)]">
    <xsl:if test="not($private-owner)">
      <note>
        <xsl:text>Provenienza: </xsl:text>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select=". | ../PRCD | ../PRCN"/>
        </xsl:call-template>
      </note>
    </xsl:if>
  </xsl:template>

  <xsl:template match="SFIT">
    <note>Serie: <xsl:call-template name="statement"/></note>
  </xsl:template>

  <!-- 13-17. The copy that the record describes. The first size is that of the picture itself. -->

  <xsl:template name="copy">
    <xsl:variable name="sizes" select="//*[(MISA | MISL | MISM | MISD)[normalize-space()]]"/>
    <xsl:variable name="mounts" select="$sizes[contains(concat(MISO, MISP), 'secondario')]"/>
    <xsl:variable name="size" select="$sizes[count(. | $mounts) > count($mounts)][1]"/>
    <copy>
      <production_date><xsl:call-template name="object-date"/></production_date>
      <count><xsl:value-of select="key('field', 'QNTN')"/></count>
      <colour><xsl:value-of select="key('field', 'MTX')"/></colour>
      <technique>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select="key('field', 'MTC') | key('field', 'MTCT')"/>
        </xsl:call-template>
      </technique>
      <support>
        <xsl:call-template name="join"><xsl:with-param name="values" select="key('field', 'MTCM')"/></xsl:call-template>
      </support>
      <xsl:for-each select="$size">
        <dimensions height="{MISA}" width="{MISL}" unit="{MISU}">
          <xsl:apply-templates select="." mode="size"/>
        </dimensions>
      </xsl:for-each>
      <xsl:if test="not($size)"><dimensions><xsl:value-of select="key('field', 'FRM')"/></dimensions></xsl:if>
      <xsl:for-each select="$sizes[count(. | $size) > count($size)]">
        <technical_note>
          <xsl:value-of select="concat(MISO, MISP, ' ')"/>
          <xsl:apply-templates select="." mode="size"/>
        </technical_note>
      </xsl:for-each>
      <xsl:for-each select="key('field', 'FRM')[$size]">
        <technical_note>formato <xsl:value-of select="."/></technical_note>
      </xsl:for-each>
      <xsl:for-each select="//*[not(*)][starts-with(name(), 'FV') or self::MTS or self::MTCS]">
        <technical_note><xsl:value-of select="."/></technical_note>
      </xsl:for-each>
      <condition>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select="key('field', 'STCC') | key('field', 'STCS')"/>
        </xsl:call-template>
      </condition>
      <location>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select="//*[contains(
              ' PVCC LDCN LDCU LDCS LCN UBFS UBFT UBFN UBFU UBFF UBFC INVC ', concat(' ', name(), ' '))]"/>
          <xsl:with-param name="separator" select="', '"/>
        </xsl:call-template>
      </location>
    </copy>
  </xsl:template>

  <xsl:template match="*" mode="size">
    <xsl:call-template name="join">
      <xsl:with-param name="values" select="MISA | MISL | MISM | MISD[not(../MISA)]"/>
      <xsl:with-param name="separator" select="' x '"/>
    </xsl:call-template>
    <xsl:value-of select="concat(' ', MISU)"/>
  </xsl:template>

  <!-- 18. Rights. Access profile 1 is open; 2 guards personal data, and 3 the object itself. -->

  <xsl:template match="ADSP">
    <xsl:if test="not(starts-with(normalize-space(), '1') or contains(., 'basso'))">
      <rights restricted="yes" scope="record"><xsl:value-of select="../ADSM"/></rights>
    </xsl:if>
  </xsl:template>

  <xsl:template match="CPRN | CPR">
    <rights holder="{.}"/>
  </xsl:template>

  <!-- 19, 20. Acquisition, restoration and keeping; cataloguers -->

  <xsl:template match="ACQ/*[1] | RST/*[1] | PARAGRAFO/ACQT | STI/*[1]" priority="1">
    <admin_note><xsl:call-template name="statement"/></admin_note>
  </xsl:template>

  <xsl:template match="STD | STP"><admin_note><xsl:value-of select="."/></admin_note></xsl:template>

  <xsl:template match="CMPN | AGGN | RVMN | FUR | RSR">
    <cataloguing date="{../CMPD[current()/self::CMPN] | ../AGGD | ../RVMD}">
      <xsl:value-of select="."/>
    </cataloguing>
  </xsl:template>

  <!-- 21. Images. FTAN is a code or a file on the cataloguer's disk, unless it is an address. -->

  <xsl:template match="FOTO">
    <image>
      <xsl:if test="contains(@note, '- verso') and key('field', 'VERSO')[normalize-space() != 'Pubblico']">
        <xsl:attribute name="internal">true</xsl:attribute>
      </xsl:if>
      <xsl:value-of select="."/>
    </image>
  </xsl:template>

  <xsl:template match="FTAW | FTAN[starts-with(., 'http')]">
    <link><xsl:value-of select="."/></link>
  </xsl:template>

  <!-- Despite its name, this is the record's page. -->
  <xsl:template match="ISSHOWNBY"><link><xsl:value-of select="."/></link></xsl:template>

  <!-- Work type and related works -->

  <xsl:template match="OGTD"><work_type><xsl:value-of select="."/></work_type></xsl:template>

  <xsl:template name="work-shown">
    <xsl:if test="$artists or normalize-space(*/@sercdoa)">
      <related_work relation="depicts" identifier="{*/@sercdoa}" creator="{$artists}">
        <xsl:call-template name="join"><xsl:with-param name="values" select="key('field', 'SGTI')"/></xsl:call-template>
      </related_work>
    </xsl:if>
  </xsl:template>

  <xsl:template match="RSEC">
    <related_work relation="related" identifier="{.}">
      <xsl:value-of select="../RSES | ../RSED[not(../RSES)]"/>
    </related_work>
  </xsl:template>

  <!-- The rest: what is read above, or only serves the catalogue's own administration. -->

  <xsl:variable name="accounted-for" select="' TSK LIR NCT ESC ECP EPR AMB OGT OGC OGM OGR QNT RVE
      RSE PVC LDC LCN ACB UBF INV TCL TLC PRV PRC PRD SGL LRC LRA LRD DTZ DTS DTM DTT AUF AUT PDF CMM
      THS MTX MTC MTS MIS FRM FVC FVM STC ISR ISE STM SFI ACQ RST STI CDG BPT FTA BIB BSE MST ADS CMP
      AGG RVM VER '"/>

  <xsl:template match="*">
    <xsl:if test="not(contains(normalize-space($accounted-for), substring(name(), 1, 3)))">
      <unmapped name="{name()}"/>
    </xsl:if>
  </xsl:template>

  <!-- A field with its siblings. -->
  <xsl:template name="statement">
    <xsl:call-template name="join"><xsl:with-param name="values" select="../*"/></xsl:call-template>
  </xsl:template>

  <!-- "NR" and "n.r." stand in a mandatory field for what could not be found out. -->
  <xsl:template name="join">
    <xsl:param name="values"/>
    <xsl:param name="separator" select="'; '"/>
    <xsl:for-each select="$values[normalize-space()][not(normalize-space() = 'NR'
                          or starts-with(., 'NR (') or starts-with(., 'n.r.'))]">
      <xsl:if test="position() > 1"><xsl:value-of select="$separator"/></xsl:if>
      <xsl:value-of select="normalize-space()"/>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>
