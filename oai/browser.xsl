<?xml version="1.0" encoding="UTF-8"?>
<!-- An OAI-PMH reply as a page for people. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:oai="http://www.openarchives.org/OAI/2.0/" xmlns:str="http://exslt.org/strings"
    exclude-result-prefixes="oai str">
  <xsl:output method="html" encoding="UTF-8"/>
  <xsl:param name="style"/>

  <xsl:template match="/oai:OAI-PMH">
    <xsl:variable name="verb" select="local-name(*[3])"/>
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <meta name="robots" content="noindex, nofollow"/>
        <title>OAI-PMH: <xsl:value-of select="$verb"/></title>
        <link rel="stylesheet" href="{$style}"/>
      </head>
      <body>
        <nav aria-label="Verbs">
          <a href="?verb=Identify">Identify</a>
          <a href="?verb=ListMetadataFormats">Formats</a>
          <a href="?verb=ListSets">Sets</a>
          <a href="?verb=ListIdentifiers&amp;metadataPrefix=oai_dc">Identifiers</a>
          <a href="?verb=ListRecords&amp;metadataPrefix=oai_dc">Records</a>
        </nav>
        <main>
          <h1>OAI-PMH: <xsl:value-of select="$verb"/></h1>
          <p class="quiet">
            A harvester gets this reply as XML from
            <code><xsl:value-of select="oai:request"/></code>.
            Answered <xsl:value-of select="oai:responseDate"/>.
          </p>
          <xsl:apply-templates select="*[position() > 2]"/>
        </main>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="oai:error">
    <section class="error">
      <h2><xsl:value-of select="@code"/></h2>
      <p><xsl:value-of select="."/></p>
    </section>
  </xsl:template>

  <xsl:template match="oai:Identify">
    <section><dl><xsl:apply-templates select="*" mode="fields"/></dl></section>
  </xsl:template>

  <xsl:template match="oai:metadataFormat">
    <section>
      <h2>
        <a href="?verb=ListRecords&amp;metadataPrefix={oai:metadataPrefix}">
          <xsl:value-of select="oai:metadataPrefix"/>
        </a>
      </h2>
      <dl><xsl:apply-templates select="*[position() > 1]" mode="fields"/></dl>
    </section>
  </xsl:template>

  <xsl:template match="oai:set">
    <p>
      <a href="?verb=ListRecords&amp;metadataPrefix=oai_dc&amp;set={oai:setSpec}">
        <xsl:value-of select="oai:setSpec"/>
      </a>
      <xsl:value-of select="concat(' — ', oai:setName)"/>
    </p>
  </xsl:template>

  <xsl:template match="oai:record | oai:ListIdentifiers/oai:header">
    <xsl:variable name="header" select="oai:header | self::oai:header"/>
    <xsl:variable name="identifier" select="str:encode-uri($header/oai:identifier, true())"/>
    <section>
      <h2>
        <a href="?verb=GetRecord&amp;metadataPrefix=oai_dc&amp;identifier={$identifier}">
          <xsl:value-of select="$header/oai:identifier"/>
        </a>
      </h2>
      <p class="quiet">
        <xsl:if test="$header/@status"><strong>Deleted </strong></xsl:if>
        <xsl:value-of select="$header/oai:datestamp"/>
        <xsl:for-each select="$header/oai:setSpec"> · <xsl:value-of select="."/></xsl:for-each>
      </p>
      <xsl:for-each select="oai:metadata/*">
        <dl><xsl:apply-templates select="*" mode="fields"/></dl>
      </xsl:for-each>
      <xsl:for-each select="oai:about/*">
        <details>
          <summary><xsl:value-of select="local-name()"/></summary>
          <dl><xsl:apply-templates select="*" mode="fields"/></dl>
        </details>
      </xsl:for-each>
    </section>
  </xsl:template>

  <xsl:template match="oai:resumptionToken">
    <p>
      Shown from number <xsl:value-of select="@cursor + 1"/> of
      <xsl:value-of select="@completeListSize"/>.
      <xsl:if test="string()">
        <a rel="next" href="?verb={local-name(..)}&amp;resumptionToken={.}">Next page</a>
      </xsl:if>
    </p>
  </xsl:template>

  <xsl:template match="*" mode="fields">
    <dt><xsl:value-of select="local-name()"/></dt>
    <dd>
      <xsl:value-of select="text()"/>
      <xsl:for-each select="@*[local-name() != 'schemaLocation']">
        <small><xsl:value-of select="concat(' ', local-name(), ': ', .)"/></small>
      </xsl:for-each>
      <xsl:if test="*"><dl><xsl:apply-templates select="*" mode="fields"/></dl></xsl:if>
    </dd>
  </xsl:template>
</xsl:stylesheet>
