package main

import (
	"encoding/xml"
	"fmt"
	"os"
	"slices"
	"strings"
)

const registryPath = "/usr/share/vulkan/registry/vk.xml"

// The types of this file are the elements of vk.xml.
type xmlRegistry struct {
	Types []xmlType `xml:"types>type"`
	Enums []struct {
		Name   string    `xml:"name,attr"`
		Values []xmlEnum `xml:"enum"`
	} `xml:"enums"`
	Commands   []xmlCommand `xml:"commands>command"`
	Versions   []xmlEnum    `xml:"feature>require>enum"`
	Extensions []struct {
		Number int       `xml:"number,attr"`
		Values []xmlEnum `xml:"require>enum"`
	} `xml:"extensions>extension"`
}

// xmlEntry has the attributes that most elements share.
type xmlEntry struct {
	Name  string `xml:"name,attr"`
	Alias string `xml:"alias,attr"`
	API   string `xml:"api,attr"`
}

// isVulkan leaves out the variants for Vulkan SC, which later registries mix in.
func (e xmlEntry) isVulkan() bool {
	return e.API == "" || slices.Contains(strings.Split(e.API, ","), "vulkan")
}

type xmlType struct {
	xmlEntry
	Category  string        `xml:"category,attr"`
	Requires  string        `xml:"requires,attr"` // of flags, the enum with their bits
	InnerName string        `xml:"name"`
	Base      string        `xml:"type"` // what a typedef stands for, or the macro that defines a handle
	Members   []xmlVariable `xml:"member"`
}

type xmlVariable struct {
	xmlEntry
	Values      string `xml:"values,attr"` // of sType, its one value
	Type        string `xml:"type"`
	InnerName   string `xml:"name"`
	LengthName  string `xml:"enum"`
	Punctuation string `xml:",chardata"` // const, stars and brackets
}

type xmlEnum struct {
	xmlEntry
	Value     string `xml:"value,attr"`
	Bit       *int   `xml:"bitpos,attr"`
	Offset    *int   `xml:"offset,attr"`
	Extension int    `xml:"extnumber,attr"`
	Sign      string `xml:"dir,attr"`
	Extends   string `xml:"extends,attr"`
}

type xmlCommand struct {
	xmlEntry
	Prototype  xmlVariable   `xml:"proto"`
	Parameters []xmlVariable `xml:"param"`
}

func readXML() (*xmlRegistry, error) {
	text, err := os.ReadFile(registryPath)
	if err != nil {
		return nil, fmt.Errorf("%w (Debian has it in libvulkan-dev)", err)
	}
	var r xmlRegistry
	return &r, xml.Unmarshal(text, &r)
}
